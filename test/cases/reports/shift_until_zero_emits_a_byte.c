/* A variable-length integer always has a last byte whose continuation bit
 * can be cleared. */
#include "case.h"

static int put_varint(unsigned char *out, unsigned v) {
  int n = 0;
#if BUG
  while (v) {
    out[n++] = v | 0x80;
    v >>= 7;
  }
#else
  do {
    out[n++] = v | 0x80;
    v >>= 7;
  } while (v);
#endif
  if (n > 0)
    out[n - 1] &= 0x7f;
  return n;
}

int main(void) {
  unsigned char buf[5];
  int n = put_varint(buf, input() * 100u);
  if (buf[0] & 0x80) // uninit
    sink(n);
  return 0;
}
