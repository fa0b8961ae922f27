/* Two bits have four values, and the switch has no default. */
#include "case.h"

int main(void) {
  unsigned header = input();
  int length;
  switch (header & 3) {
  case 0:
    length = 1;
    break;
  case 1:
    length = 2;
    break;
#if !BUG
  case 2:
#endif
  case 3:
    length = 4;
    break;
  }
  sink(length); // uninit
  return 0;
}
