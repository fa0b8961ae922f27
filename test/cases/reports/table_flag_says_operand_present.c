/* A constant table says which opcodes carry an operand, and their cases use it.
 */
#include "case.h"
#include <stdbool.h>

enum { NOP, PUSH, JUMP, HALT };

static const struct {
  const char *name;
  bool has_operand;
} info[] = {{"nop", false},
            {"push", true},
#if BUG
            {"jump", false},
#else
            {"jump", true},
#endif
            {"halt", false}};
static void step(int op) {
  int operand;
  if (info[op].has_operand)
    operand = input();
  switch (op) {
  case PUSH:
  case JUMP:
    sink(operand); // uninit
    break;
  default:
    sink(info[op].name[0]);
  }
}

int main(void) {
  step(input() & 3);
  return 0;
}
