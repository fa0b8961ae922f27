/* A key is copied in by one loop and padded out by a second. */
#include "case.h"

enum { KEY = 4, BLOCK = 12 };

int main(void) {
  unsigned char pad[BLOCK];
  int i;
  for (i = 0; i < KEY; i++)
    pad[i] = (unsigned char)input();
#if !BUG
  for (; i < BLOCK; i++)
    pad[i] = 0;
#endif
  for (i = 0; i < BLOCK; i++)
    sink(pad[i] ^ 0x36); // uninit
  return 0;
}
