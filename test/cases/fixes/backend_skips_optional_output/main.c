/* One backend behind an operations table returns success without filling an
 * output that the others fill. */
#include "backend.h"
#include "case.h"

static int can_checkpoint(const struct backend *b) {
  int reserved;
  int rc = b->check_lock(&reserved);
  if (rc != 0)
    return 0;
  if (reserved) // uninit
    return 0;
  return 1;
}

int main(void) {
  const struct backend *b = backend_find(input() ? "posix" : "none");
  if (!b)
    return 1;
  sink(can_checkpoint(b));
  return 0;
}
