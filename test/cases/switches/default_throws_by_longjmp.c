/* The default raises an error through two helpers, the last of which jumps. */
#include "case.h"
#include <setjmp.h>

struct machine {
  jmp_buf on_error;
  int strict;
};

static void unwind(struct machine *machine) { longjmp(machine->on_error, 1); }

static void type_error(struct machine *machine) {
  sink(-1);
  if (!BUG || machine->strict)
    unwind(machine);
}

static void add_one(struct machine *machine, int tag) {
  double number;
  switch (tag) {
  case 0:
    number = 0;
    break;
  case 1:
    number = 1.5;
    break;
  default:
    type_error(machine);
  }
  sink((long)(number + 1)); // uninit
}

int main(void) {
  static struct machine machine;
  machine.strict = input();
  if (setjmp(machine.on_error))
    return 1;
  add_one(&machine, input());
  return 0;
}
