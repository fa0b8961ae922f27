/* A formatting helper sets its pointer whenever it returns a length that is
 * not negative. */
#include "case.h"
#include <stdio.h>
#include <stdlib.h>

static int format_id(char **out, int id) {
  if (id == 3)
    return -1;
  int n = snprintf(NULL, 0, "id%d", id);
  if (n < 0)
    return n;
  char *p = malloc(n + 1);
  if (!p)
    return -1;
  snprintf(p, n + 1, "id%d", id);
  *out = p;
  return n;
}

int main(void) {
  char *name;
#if BUG
  if (!format_id(&name, input()))
#else
  if (format_id(&name, input()) < 0)
#endif
    return 1;
  sink(name[0]); // uninit
  free(name);
  return 0;
}
