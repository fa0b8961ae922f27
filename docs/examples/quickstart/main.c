/* This program has a bug on purpose: it ignores a failure of parse. */
#include "config.h"

#include <stdio.h>

int main(int argc, char **argv) {
  struct config cfg;
  parse(argc > 1 ? argv[1] : "8080", &cfg);
  printf("listening on port %ld\n", cfg.port);
  return 0;
}
