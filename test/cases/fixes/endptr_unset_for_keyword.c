/* A size parser checks the end pointer of strtoul on a branch that never called
 * it. */
#include "case.h"
#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int parse_limit(const char *text, unsigned long *limit) {
  unsigned long value;
  char *end;
  if (strcmp(text, "max") == 0) {
#if BUG
    value = -1UL;
#else
    *limit = -1UL;
    return 0;
#endif
  } else {
    errno = 0;
    value = strtoul(text, &end, 10);
    if (errno || end == text)
      return -1;
  }
  if (*end == 'k') // uninit
    value <<= 10;
  *limit = value;
  return 0;
}

int main(void) {
  static const char *const texts[] = {"4k", "12", "max", "none"};
  unsigned long limit;
  if (parse_limit(texts[input()], &limit) == 0)
    sink(limit);
  return 0;
}
