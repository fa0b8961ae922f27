/* Two tests of the form `a == 1 || a == 2` guard a branch that has a real else.
 * The bug lies in the else, under another condition. */
#include "case.h"

struct parcel {
  int kind, size, abroad;
};

static void label(int zone, int duty) {
  sink(zone);
  sink(duty);
}

void route(const struct parcel *parcel) {
  int zone, duty;
  if ((parcel->kind == 1 || parcel->kind == 2) &&
      (parcel->size == 0 || parcel->size == 3)) {
    sink(0);
  } else {
    if (parcel->abroad) {
      zone = 2;
      duty = 15;
    } else {
      zone = 1;
#if !BUG
      duty = 0;
#endif
    }
    label(zone, duty); // uninit
  }
}

static void (*volatile stage)(const struct parcel *) = route;

int main(void) {
  struct parcel parcel = {input(), input(), input()};
  stage(&parcel);
  return 0;
}
