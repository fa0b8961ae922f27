/* A switch on a two-bit field of an instruction needs no default. */
#include "case.h"

static long registers[4] = {1, 2, 3, 4};

static void execute(unsigned word) {
  long operand;
  switch ((word >> 6) & 3) {
  case 0:
    operand = word & 63;
    break;
  case 1:
    operand = registers[word & 3];
    break;
  case 2:
    operand = -registers[word & 3];
    break;
#if BUG
  case 4:
#else
  case 3:
#endif
    operand = 0;
    break;
  }
  sink(operand); // uninit
}

int main(void) {
  execute(input() * 65u);
  return 0;
}
