/* `(void)x` gives its load no user, so it never comes here. */
#include "program/dead_reads.h"

#include "program/operands.h"

/* An address, as some bytes into what it is derived from. */
typedef struct position {
  uw_ref base;
  int64_t offset;
  bool fixed;
} position;

static position position_of(const uw_module *module,
                            const uw_function *function, uw_ref address) {
  position at = {address, 0, true};
  for (const uw_inst *inst = uw_definition(function, address);
       inst && (inst->op == UW_OFFSET || inst->op == UW_INDEX);
       inst = uw_definition(function, at.base)) {
    int64_t step = 0;
    at.fixed &= inst->op == UW_OFFSET && uw_number_of(module, inst->b, &step) &&
                step >= 0 && step < INT32_MAX;
    at.offset += at.fixed ? step : 0;
    at.base = inst->a;
  }
  return at;
}

static bool is_apart(position a, const uw_inst *first, position b,
                     const uw_inst *second) {
  return a.fixed && b.fixed &&
         (8 * a.offset + first->bits <= 8 * b.offset ||
          8 * b.offset + second->bits <= 8 * a.offset);
}

/* Whether the function only loads from a local, or stores to other parts. */
static bool is_never_written(const uw_module *module,
                             const uw_function *function, const uw_inst *load,
                             position read) {
  for (const uw_inst *inst = function->insts;
       inst < function->insts + function->inst_count; inst++) {
    if (inst->op <= UW_LOAD || inst->op == UW_OFFSET || inst->op == UW_INDEX)
      continue;
    for (uint32_t k = 0; k < uw_operand_count(inst); k++) {
      position at =
          position_of(module, function, uw_operand(function, inst, k));
      if (at.base == read.base &&
          (inst->op != UW_STORE || k || !is_apart(at, inst, read, load)))
        return false;
    }
  }
  return true;
}

static bool is_first_value(const uw_function *function, const uw_ssa *ssa,
                           uw_ref value) {
  uint32_t index = uw_index_of(value);
  if (uw_kind_of(value) != UW_REF_INST)
    return false;
  return index < function->inst_count
             ? function->insts[index].op == UW_DECLARE
             : !ssa->additions.items[index - function->inst_count].incoming;
}

/* `int x = x;` is an old way to silence compilers. */
bool uw_is_slip(const uw_module *module, const uw_function *function,
                const uw_ssa *ssa, const bool *unset, const uw_inst *load,
                const uw_inst *user) {
  position at = position_of(module, function, load->a);
  const uw_inst *pointer = uw_definition(function, at.base);
  if (load->flags & UW_MOVES_BYTES || function->flags & UW_OPTIMIZED ||
      (user->op == UW_STORE && user->a == load->a))
    return false;
  if (pointer && pointer->op == UW_LOAD &&
      uw_ssa_local(ssa, pointer) != UW_NONE) {
    uw_ref value = ssa->loaded[uw_index_of(at.base)];
    return uw_kind_of(value) == UW_REF_INST && unset[uw_index_of(value)];
  }
  if (uw_kind_of(at.base) != UW_REF_LOCAL ||
      function->locals[uw_index_of(at.base)].flags & ~UW_LOCAL_SCALAR)
    return false;
  return uw_ssa_local(ssa, load) == UW_NONE
             ? is_never_written(module, function, load, at)
             : is_first_value(function, ssa,
                              ssa->loaded[load - function->insts]);
}
