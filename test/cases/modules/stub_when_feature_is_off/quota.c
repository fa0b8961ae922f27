#include "quota.h"

int quota_enabled(void) { return 0; }

int quota_get(long *limit) {
  (void)limit;
  return 0;
}
