/* A disassembler's printer looks at the second operand of unary
 * instructions. */
#include "case.h"

struct operand {
  int is_memory, reg;
};

struct insn {
  int opcode, count;
  struct operand op[2];
};

static int decode(int byte, struct insn *in) {
  in->opcode = byte;
  if (byte == 0)
    return -1;
  in->op[0] = (struct operand){0, byte};
  in->count = 1;
  if (byte > 1) {
    in->op[1] = (struct operand){byte & 1, 5};
    in->count = 2;
  }
  return 0;
}

static int touches_memory(const struct insn *in) {
  if (in->op[0].is_memory)
    return 1;
#if !BUG
  if (in->count < 2)
    return 0;
#endif
  if (in->op[1].is_memory) // uninit
    return 1;
  return 0;
}

int main(void) {
  struct insn in;
  if (decode(input(), &in) == 0)
    sink(touches_memory(&in));
  return 0;
}
