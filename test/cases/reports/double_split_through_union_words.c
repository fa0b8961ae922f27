/* A double is assembled from two words of a union. */
#include "case.h"

union bits {
  double value;

  struct {
    unsigned low, high;
  } word;
};

static double power_of_two(int e) {
  union bits u;
  u.word.high = (unsigned)(e + 1023) << 20;
#if BUG
  if (e < 0)
#endif
    u.word.low = 0;
  return u.value; // uninit
}

int main(void) {
  int e = input() - 1;
  sink(e);
  for (int i = 0; i < 2; i++)
    sink((long)power_of_two(e + i));
  return 0;
}
