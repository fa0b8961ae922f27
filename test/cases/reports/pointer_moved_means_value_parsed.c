/* A scanner stores a number only if it advances, and the caller compares the
 * pointers. */
#include "case.h"

static const char *scan_number(const char *p, int *value) {
  if (*p < '0' || *p > '9')
    return p;
  int n = 0;
  while (*p >= '0' && *p <= '9')
    n = n * 10 + *p++ - '0';
  *value = n;
  return p;
}

static int field_width(const char *spec) {
  int width;
  const char *start = spec + (*spec == '-');
  const char *end = scan_number(start, &width);
#if BUG
  if (end == spec)
    return 0;
#else
  if (end == start)
    return 0;
#endif
  return width; // uninit
}

int main(void) {
  static const char *const specs[] = {"12s", "-s", "s", "-3d"};
  sink(field_width(specs[input() & 3])); // uninit
  return 0;
}
