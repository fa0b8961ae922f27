/* SHA-1, as FIPS 180-4 defines it, for build IDs. It is not for security. */
#ifndef UW_CC_SHA1_H
#define UW_CC_SHA1_H

#include <stddef.h>
#include <stdint.h>

enum { UW_SHA1_SIZE = 20, UW_SHA1_BLOCK = 64 };

typedef struct uw_sha1 {
  uint32_t state[5];
  uint64_t length;
  unsigned char block[UW_SHA1_BLOCK];
} uw_sha1;

uw_sha1 uw_sha1_begin(void);
void uw_sha1_add(uw_sha1 *hash, const void *data, size_t size);
void uw_sha1_end(uw_sha1 *hash, unsigned char digest[UW_SHA1_SIZE]);

#endif
