/* A final block is part copied and part cleared, so that all of it is written.
 */
#include "case.h"
#include <stddef.h>
#include <string.h>

enum { BLOCK = 8 };

static void absorb(const unsigned char *block) {
  for (int i = 0; i < BLOCK; i++)
    sink(block[i]); // uninit
}

static void finish(const unsigned char *rest, size_t length) {
  unsigned char block[BLOCK];
  if (length >= BLOCK)
    return;
  memcpy(block, rest, length);
#if !BUG
  block[length] = 0x80;
#endif
  memset(block + length + 1, 0, BLOCK - length - 1);
  absorb(block);
}

int main(void) {
  finish((const unsigned char *)"abcdefg", input());
  return 0;
}
