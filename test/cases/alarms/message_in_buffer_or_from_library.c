/* A library's string is not the local buffer that the same pointer may hold. */
#include "case.h"
#include <stdio.h>
#include <string.h>
int main(void) {
  char buffer[32];
  const char *message;
  int code = input() - 1;
  if (code < 0) {
    if (!BUG)
      sprintf(buffer, "%d", code);
    message = buffer;
  } else {
    message = strerror(code);
  }
  sink(strlen(message)); // uninit
  return 0;
}
