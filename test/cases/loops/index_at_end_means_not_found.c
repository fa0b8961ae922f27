/* The index tells whether the search stopped early, with a result. */
#include "case.h"

static const struct {
  int rate, divisor;
} rates[] = {{1, 96}, {2, 48}, {4, 24}};
enum { RATES = sizeof rates / sizeof *rates };

int main(void) {
  int wanted = input();
  int divisor, i;
  for (i = 0; i < RATES; i++) {
    if (rates[i].rate == wanted) {
      divisor = rates[i].divisor;
      break;
    }
  }
#if BUG
  if (i > RATES)
#else
  if (i == RATES)
#endif
    return 1;
  sink(divisor); // uninit
  return 0;
}
