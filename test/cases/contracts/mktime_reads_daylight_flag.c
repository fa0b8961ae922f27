/* mktime reads tm_isdst as well as the date, but not the day of the week. */
#include "case.h"
#include <time.h>

int main(void) {
  struct tm date;
  date.tm_year = 100;
  date.tm_mon = 1;
  date.tm_mday = 3;
  date.tm_hour = date.tm_min = date.tm_sec = 0;
#if !BUG
  date.tm_isdst = -1;
#endif
  sink(mktime(&date)); // uninit
  return 0;
}
