/* A failed statement reports a position that only the parser's own errors
 * set. */
#include "case.h"
#include "compile.h"

int main(void) {
  struct diag d;
  int rc = compile(input(), &d);
  if (rc == OK)
    return 0;
#if BUG
  if (rc != OK)
#else
  if (rc == SYNTAX)
#endif
    sink(d.column); // uninit
  sink(rc);
  return 1;
}
