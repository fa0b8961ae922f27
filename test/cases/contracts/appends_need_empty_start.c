/* A list of words is built by appending, perhaps with no word at all. */
#include "case.h"
#include <stdio.h>
#include <string.h>

static void describe(unsigned flags, char *text) {
#if !BUG
  *text = 0;
#endif
  if (flags & 1)
    strcpy(text, "read ");
  if (flags & 2)
    strcat(text, "write "); // uninit
}

int main(void) {
  char text[32];
  describe(input(), text); // uninit
  sink(text[0]);           // uninit
  return 0;
}
