/* The reverse contract: the output is written only when the call fails. */
#include "case.h"
#include <stdbool.h>

static bool validate(int size, const char **reason) {
  if (size == 0) {
    *reason = "empty";
    return false;
  }
  if (size > 2) {
#if !BUG
    *reason = "too large";
#endif
    return false;
  }
  return true;
}

int main(void) {
  const char *reason;
  if (validate(input(), &reason))
    return 0;
  sink(reason[0]); // uninit
  return 1;
}
