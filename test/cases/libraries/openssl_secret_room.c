/* The length of a derived secret is also an input. The library has a body only
 * for confirming. */
#include "case.h"
#include <stddef.h>

typedef struct evp_pkey_ctx_st EVP_PKEY_CTX;
int EVP_PKEY_derive(EVP_PKEY_CTX *context, unsigned char *secret,
                    size_t *length);

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
#include <string.h>
int EVP_PKEY_derive(EVP_PKEY_CTX *context, unsigned char *secret,
                    size_t *length) {
  if (*length < 32)
    return 0;
  memset(secret, 1, *length = 32);
  return 1;
}
#endif
#endif

struct session {
  unsigned char secret[64];
  size_t length;
};

int main(void) {
  struct session s;
#if !BUG
  s.length = sizeof s.secret;
#endif
  if (EVP_PKEY_derive(NULL, s.secret, &s.length) > 0) // uninit
    sink(s.secret[0]);
  return 0;
}
