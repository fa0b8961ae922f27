/* A digest is stored as words through a union and read out as bytes. */
#include "case.h"
#include <stdint.h>

union digest {
  uint32_t word[5];
  unsigned char byte[20];
};

static void finish(union digest *d, int words, uint32_t seed) {
  for (int i = 0; i < words; i++)
    d->word[i] = seed * (i + 1);
}

static void print_digest(int is_long) {
  union digest d;
  int size = is_long ? 20 : 16;
#if BUG
  finish(&d, size / 8, 77);
#else
  finish(&d, size / 4, 77);
#endif
  for (int i = 0; i < size; i++)
    sink(d.byte[i]); // uninit
}

int main(void) {
  print_digest(input());
  return 0;
}
