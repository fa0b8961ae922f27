/* A variable-length array of at least four items is filled by a loop. */
#include "case.h"

static void make_label(unsigned length) {
  if (length < 4)
    length = 4;
  char label[length];
#if BUG
  for (unsigned i = 0; i < length - 1; i++)
#else
  for (unsigned i = 0; i < length; i++)
#endif
    label[i] = 'A' + i;
  sink(label[3]); // uninit
}

int main(void) {
  unsigned length = 2 * (input() & 3);
  make_label(length);
  return 0;
}
