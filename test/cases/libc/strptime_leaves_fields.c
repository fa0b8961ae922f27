/* strptime(3) stores only the fields that the format names. */
#define _GNU_SOURCE
#include "case.h"
#include <string.h>
#include <time.h>

int main(void) {
  struct tm tm;
#if !BUG
  memset(&tm, 0, sizeof tm);
#endif
  if (!strptime("2020-01-02", "%Y-%m-%d", &tm))
    return 1;
  sink(mktime(&tm)); // uninit
  return 0;
}
