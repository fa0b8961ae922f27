/* A shared exit prints a reason only if the status says that a step failed. */
#include "case.h"
#include <stdio.h>

static int load(void) {
  const char *reason;
  int status = 0;
  if (input() == 1) {
    status = -2;
    reason = "no such table";
    goto done;
  }
  if (input() == 1) {
    status = -5;
#if !BUG
    reason = "short read";
#endif
    goto done;
  }
  sink(1);
done:
  if (status < 0)
    fprintf(stderr, "load: %s\n", reason); // uninit
  return status;
}

int main(void) { return load() != 0; }
