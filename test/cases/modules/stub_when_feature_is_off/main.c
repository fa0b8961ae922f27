/* With a feature left out, its stub succeeds and writes nothing. */
#include "case.h"
#include "quota.h"

int main(void) {
  long limit;
  if (quota_get(&limit))
    return 1;
  if ((BUG || quota_enabled()) && input() > limit) // uninit
    sink(1);
  return 0;
}
