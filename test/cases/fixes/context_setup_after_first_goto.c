/* The shared error label tears down a context whose setup comes after the first
 * jump to it. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct bignum {
  unsigned *limbs;
  size_t count;
};

static void big_init(struct bignum *b) {
  b->limbs = NULL;
  b->count = 0;
}

static void big_free(struct bignum *b) {
  if (b->limbs) // uninit
    memset(b->limbs, 0, b->count * sizeof *b->limbs);
  free(b->limbs);
}

static int big_set(struct bignum *b, unsigned v) {
  if (!v || !(b->limbs = malloc(sizeof v)))
    return -1;
  b->limbs[0] = v;
  b->count = 1;
  return 0;
}
#define CHECK(call)                                                            \
  do {                                                                         \
    if ((ret = (call)) != 0)                                                   \
      goto done;                                                               \
  } while (0)
int main(void) {
  struct bignum base, modulus;
  int ret;
  big_init(&base);
#if !BUG
  big_init(&modulus);
#endif
  CHECK(big_set(&base, input()));
#if BUG
  big_init(&modulus);
#endif
  CHECK(big_set(&modulus, input()));
  sink(base.limbs[0] % modulus.limbs[0]);
done:
  big_free(&base);
  big_free(&modulus);
  return ret;
}
