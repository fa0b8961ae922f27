/* A failure is the sum of two negative codes, so it never looks like success.
 */
#include "case.h"
#include <string.h>

enum { ERR_ALLOC = -0x10, ERR_RANGE = -0x04, ERR_PUBLIC = -0x4280 };

static int exponentiate(void) {
  switch (input()) {
  case 1:
    return ERR_ALLOC;
  case 2:
    return ERR_RANGE;
  default:
    return 0;
  }
}

static int public_operation(unsigned char *out, size_t size) {
  int ret = exponentiate();
  if (ret == 0)
    memset(out, 1, size);
  if (ret != 0)
    return ERR_PUBLIC + ret;
  return 0;
}

int main(void) {
  unsigned char block[32];
  int ret = public_operation(block, sizeof block);
#if BUG
  if (ret == ERR_PUBLIC)
#else
  if (ret != 0)
#endif
    return 1;
  if (block[0] != 0) // uninit
    sink(1);
  return 0;
}
