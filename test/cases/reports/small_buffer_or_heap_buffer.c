/* A pointer aims at a local buffer or at a heap block, and either is filled
 * through it. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

static int fold(const char *text, size_t length) {
  char small[4], *copy = small;
  if (length >= sizeof small) {
    copy = malloc(length + 1);
    if (!copy)
      return -1;
  }
  for (size_t i = 0; i < length; i++)
    copy[i] = text[i] | 32;
#if BUG
  if (copy == small)
    copy[length] = 0;
#else
  copy[length] = 0;
#endif
  for (const char *p = copy; *p; p++) // uninit
    sink(*p);
  if (copy != small)
    free(copy);
  return 0;
}

int main(void) {
  sink(fold("ABCDEFG", 2 * input()));
  return 0;
}
