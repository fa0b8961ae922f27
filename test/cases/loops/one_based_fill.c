/* A table is filled from index 1, and must be read from there. */
#include "case.h"

enum { MAX_BITS = 7 };

int main(void) {
  unsigned short first_code[MAX_BITS + 1];
  for (int bits = 1; bits <= MAX_BITS; bits++)
    first_code[bits] = (unsigned short)(1U << bits);
  for (int bits = MAX_BITS; bits >= (BUG ? 0 : 1); bits--)
    sink(first_code[bits]); // uninit
  return 0;
}
