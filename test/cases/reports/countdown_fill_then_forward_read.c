/* An array is filled by a post-decrement loop and read forwards. */
#include "case.h"

static void to_bytes(unsigned char *out, int len, unsigned long v) {
#if BUG
  while (--len)
#else
  while (len--)
#endif
  {
    out[len] = v & 0xff;
    v >>= 8;
  }
}

int main(void) {
  unsigned char wire[8];
  int len = input() + 1;
  to_bytes(wire, len, 0x01020304);
  for (int i = 0; i < len; i++)
    sink(wire[i]); // uninit
  return 0;
}
