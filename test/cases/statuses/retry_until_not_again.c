/* A call is repeated while it asks to be, up to a limit. */
#include "case.h"

enum { AGAIN = -11, BROKEN = -5 };

static int poll_device(int *reading) {
  switch (input()) {
  case 0:
    return AGAIN;
  case 1:
    return BROKEN;
  default:
    *reading = 21;
    return 0;
  }
}

int main(void) {
  int reading, status, tries = 3;
  do
    status = poll_device(&reading);
  while (status == AGAIN && --tries);
  if (BUG ? status == BROKEN : status != 0)
    return 1;
  sink(reading); // uninit
  return 0;
}
