/* A flow key is hashed whole although a short address fills only part of it. */
#include "case.h"
#include <stddef.h>
#include <string.h>

struct flow_key {
  unsigned char family, address[7];
};

static void make_key(struct flow_key *key, int wide) {
  static const unsigned char source[7] = {1, 2, 3, 4, 5, 6, 7};
  size_t size = wide ? 7 : 4;
  key->family = wide;
  memcpy(key->address, source, size);
#if !BUG
  memset(key->address + size, 0, sizeof key->address - size);
#endif
}

static unsigned mix(unsigned hash, unsigned byte) { return hash * 31 + byte; }

static unsigned hash_bytes(const void *data, size_t size) {
  const unsigned char *p = data;
  unsigned hash = 0;
  while (size--)
    hash = mix(hash, *p++); // uninit
  return hash;
}

int main(void) {
  struct flow_key key;
  make_key(&key, input() & 1);
  sink(hash_bytes(&key, sizeof key));
  return 0;
}
