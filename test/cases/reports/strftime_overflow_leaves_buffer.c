/* strftime returns zero and leaves no string when the result does not fit. */
#include "case.h"
#include <string.h>
#include <time.h>

static int stamp(char *buf, size_t size, int verbose) {
  struct tm tm = {.tm_year = 100, .tm_mday = 1};
  size_t n = strftime(buf, size, verbose ? "%A, %d %B %Y" : "%H:%M", &tm);
#if BUG
  return (int)n < 0 ? -1 : 0;
#else
  return n == 0 ? -1 : 0;
#endif
}

int main(void) {
  char buf[8];
  if (stamp(buf, sizeof buf, input()) < 0)
    return 1;
  sink(strlen(buf)); // uninit
  return 0;
}
