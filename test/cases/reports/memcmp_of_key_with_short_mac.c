/* A tag is computed to the digest's length but compared to the buffer's. */
#include "case.h"
#include <string.h>

static int compute_tag(unsigned char *out, int wide, int seed) {
  int n = wide ? 32 : 20;
  for (int i = 0; i < n; i++)
    out[i] = seed + i;
  return n;
}

static int verify(const unsigned char *wire, int wide) {
  unsigned char tag[32];
  int n = compute_tag(tag, wide, 0);
  if (n < 16)
    return 0;
#if BUG
  return memcmp(tag, wire, sizeof tag) == 0; // uninit
#else
  return memcmp(tag, wire, n) == 0;
#endif
}

int main(void) {
  unsigned char wire[32];
  compute_tag(wire, 1, 0);
  sink(verify(wire, input()));
  return 0;
}
