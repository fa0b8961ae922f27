/* The common exit destroys a context that an early failure never set up. */
#include "case.h"
#include <stdlib.h>

struct digest {
  unsigned char *block;
  unsigned length;
};

static void digest_init(struct digest *digest) {
  digest->block = NULL;
  digest->length = 0;
}

static void digest_destroy(struct digest *digest) {
  free(digest->block); // uninit
}

static int sign(int key_size) {
  struct digest digest;
  int status = -1;
#if !BUG
  digest_init(&digest);
#endif
  if (key_size < 2)
    goto done;
#if BUG
  digest_init(&digest);
#endif
  digest.block = malloc(64);
  status = digest.block ? 0 : -1;
done:
  digest_destroy(&digest); // uninit
  return status;
}

int main(void) { return sign(input()) != 0; }
