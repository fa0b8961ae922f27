/* A required option is noted as seen, and usage() ends the program if not. */
#include "case.h"
#include <stdio.h>
#include <stdlib.h>

static void usage(int status) {
  puts("usage: serve -p PORT");
  if (!BUG || status == 0)
    exit(status);
}

int main(void) {
  int port, have_port = 0;
  for (int i = 0; i < 2; i++) {
    switch (input()) {
    case 1:
      port = 8080;
      have_port = 1;
      break;
    case 2:
      usage(0);
      break;
    default:
      break;
    }
  }
  if (!have_port)
    usage(2);
  sink(port); // uninit
  return 0;
}
