/* A timestamp parser fills a struct tm but omits the daylight flag that its
 * converter consults. */
#include "case.h"
#include <string.h>
#include <time.h>

static int two_digits(const char *p) { return (p[0] - '0') * 10 + p[1] - '0'; }

static long seconds_of_day(const struct tm *tm) {
  long seconds = tm->tm_hour * 3600L + tm->tm_min * 60 + tm->tm_sec;
  if (tm->tm_isdst > 0) // uninit
    seconds -= 3600;
  return seconds;
}

static int parse_clock(const char *text, struct tm *tm) {
  if (strlen(text) < 6)
    return -1;
  tm->tm_hour = two_digits(text);
  tm->tm_min = two_digits(text + 2);
  tm->tm_sec = two_digits(text + 4);
  if (text[6] == 'Z')
    tm->tm_isdst = 0;
#if !BUG
  else
    tm->tm_isdst = -1;
#endif
  return 0;
}

int main(void) {
  struct tm tm;
  if (parse_clock(input() ? "101500Z" : "101500", &tm))
    return 1;
  sink(seconds_of_day(&tm));
  return 0;
}
