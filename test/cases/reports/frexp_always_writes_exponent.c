/* The math library always writes the exponent of a number that it splits. */
#include "case.h"
#include <math.h>

static void encode(double x) {
  int exponent;
  double mantissa;
#if BUG
  mantissa = x == 0 ? 0 : frexp(x, &exponent);
#else
  mantissa = frexp(x, &exponent);
#endif
  sink((long)floor(mantissa * 1024));
  sink(exponent + 127); // uninit
}

int main(void) {
  int samples = input();
  for (int i = 0; i < samples; i++) {
    double x = input() * 1.5;
    encode(x);
  }
  return 0;
}
