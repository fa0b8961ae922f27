/* An index below the bound shows that the search broke out with a result. */
#include "case.h"

struct rate {
  int hz, divisor;
};
static const struct rate rates[] = {{8, 6}, {16, 3}, {24, 2}};

enum { COUNT = sizeof rates / sizeof *rates };

static int configure(int hz) {
  int i, divisor;
  for (i = 0; i < COUNT; i++)
    if (rates[i].hz == hz) {
      divisor = rates[i].divisor;
      break;
    }
#if BUG
  if (i > COUNT)
#else
  if (i == COUNT)
#endif
    return -1;
  sink(divisor); // uninit
  return 0;
}

int main(void) { return configure(input() * 8) != 0; }
