/* symlink(2) refuses an empty target, so readlink gives at least one byte or
 * fails. */
#define _GNU_SOURCE
#include "case.h"
#include <string.h>
#include <unistd.h>

int main(void) {
  char to[64];
  ssize_t n = readlink(input() ? "/proc/self/exe" : "/", to, sizeof to);
#if !BUG
  if (n < 0)
    return 1;
#endif
  sink(to[0] == '/'); // uninit
  return 0;
}
