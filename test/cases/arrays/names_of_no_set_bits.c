/* A list of names is built piece by piece, and there may be no piece. */
#include "case.h"
#include <stdio.h>
#include <string.h>
static void list_bits(char *text, unsigned bits) {
  if (!BUG)
    *text = 0;
  for (int i = 0; i < 16; i++)
    if (bits & 1u << i)
      text += sprintf(text, "%d,", i);
}
int main(void) {
  char text[64];
  list_bits(text, input());
  sink(strlen(text)); // uninit
  return 0;
}
