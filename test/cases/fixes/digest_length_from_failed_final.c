/* A digest routine returns a negative error, and the caller treats every
 * non-zero result as success. */
#include "case.h"
#include <string.h>

struct hash {
  unsigned state;
  int failed;
};

static void hash_update(struct hash *h, const char *text) {
  if (input() == 0)
    h->failed = 1;
  while (*text)
    h->state = h->state * 33 + *text++;
}

static int hash_final(struct hash *h, unsigned char *out, unsigned *length) {
  if (h->failed)
    return -1;
  if (!out)
    return 0;
  memcpy(out, &h->state, sizeof h->state);
  *length = sizeof h->state;
  return 1;
}

static int verify(const char *text, const unsigned char *tag, unsigned size) {
  struct hash h = {5381, 0};
  unsigned char digest[16];
  unsigned length;
  hash_update(&h, text);
#if BUG
  if (!hash_final(&h, digest, &length))
    return 0;
#else
  if (hash_final(&h, digest, &length) <= 0)
    return 0;
#endif
  if (length != size) // uninit
    return 0;
  return memcmp(digest, tag, size) == 0;
}

int main(void) {
  static const unsigned char tag[4] = {1, 2, 3, 4};
  sink(verify("hello", tag, sizeof tag));
  return 0;
}
