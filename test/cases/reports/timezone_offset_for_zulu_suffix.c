/* A timestamp parser sets the zone's minutes only for numeric zones. */
#include "case.h"
#include <stdio.h>

struct zone {
  int sign, hours, minutes;
};

static int parse_zone(const char *s, struct zone *z) {
  if (*s == 'Z') {
    z->sign = 0;
    return 0;
  }
  if (*s != '+' && *s != '-')
    return -1;
  z->sign = *s == '+' ? 1 : -1;
  return sscanf(s + 1, "%2d:%2d", &z->hours, &z->minutes) == 2 ? 0 : -1;
}

int main(void) {
  static const char *const text[] = {"Z", "+01:30", "-08", "?"};
  struct zone z;
  if (parse_zone(text[input() & 3], &z))
    return 1;
#if !BUG
  if (z.sign == 0)
    return 0;
#endif
  sink(z.minutes); // uninit
  return 0;
}
