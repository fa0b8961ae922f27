/* uncompress reads the room in the output before it stores the length. The
 * library has a body only for confirming. */
#include "case.h"
#include <zlib.h>

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
int uncompress(Bytef *to, uLongf *room, const Bytef *from, uLong n) {
  if (*room < 1)
    return Z_BUF_ERROR;
  to[0] = from[0];
  *room = 1;
  return Z_OK;
}
#endif
#endif

int main(void) {
  static const Bytef packed[] = {0x78, 0x9c, 3, 0};
  Bytef plain[256];
  uLongf length;
#if !BUG
  length = sizeof plain;
#endif
  if (uncompress(plain, &length, packed, sizeof packed) == Z_OK) // uninit
    sink(length);
  return 0;
}
