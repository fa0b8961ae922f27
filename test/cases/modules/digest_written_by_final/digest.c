#include "digest.h"

int digest_compute(int algorithm, unsigned char *digest) {
  if (algorithm != 1 && algorithm != 2)
    return 0;
  for (int i = 0; i < DIGEST_SIZE; i++)
    digest[i] = (unsigned char)(algorithm + i);
  return 1;
}

int same_bytes(const unsigned char *a, const unsigned char *b, int size) {
  unsigned difference = 0;
  for (int i = 0; i < size; i++)
    difference |= a[i] ^ b[i]; // uninit
  return difference == 0;      // uninit
}
