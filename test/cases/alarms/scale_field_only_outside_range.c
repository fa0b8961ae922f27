/* A struct's factor is set and used only when a double is out of range. */
#include "case.h"
#include <stdbool.h>

struct scaling {
  double factor;
  bool multiply;
};

static void print_number(double number) {
  struct scaling scaling;
  int exponent;
  if (number == 0.0)
    exponent = 0;
  else {
    exponent = number > 10 ? 1 : -1;
    scaling.factor = 10;
  }
  scaling.multiply = exponent < 0;
#if BUG
  if (exponent >= 0)
#else
  if (exponent != 0)
#endif
    sink(number * scaling.factor + scaling.multiply); // uninit
}

int main(void) {
  print_number(input() * 6.5);
  return 0;
}
