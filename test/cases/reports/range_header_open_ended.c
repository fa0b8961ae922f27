/* A byte range without an end leaves the last offset unset. */
#include "case.h"
#include <stdlib.h>

enum { HAS_FIRST = 1, HAS_LAST = 2 };

static int parse_range(const char *s, long *first, long *last) {
  int seen = 0;
  char *end;
  if (*s != '-') {
    *first = strtol(s, &end, 10);
    s = end;
    seen |= HAS_FIRST;
  }
  if (*s++ != '-')
    return 0;
  if (*s) {
    *last = strtol(s, &end, 10);
    seen |= HAS_LAST;
  }
  return seen;
}

int main(void) {
  static const char *const h[] = {"1-9", "5-", "-3", "x"};
  long first, last;
  int seen = parse_range(h[input() & 3], &first, &last);
  if (!(seen & HAS_FIRST))
    return 1;
#if !BUG
  if (!(seen & HAS_LAST))
    last = 99;
#endif
  sink(last - first); // uninit
  return 0;
}
