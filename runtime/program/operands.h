/* One way to visit the operands of any instruction, wherever it keeps them. */
#ifndef UW_PROGRAM_OPERANDS_H
#define UW_PROGRAM_OPERANDS_H

#include "unwritten/module.h"

/* The arguments of a call, or the incoming values of a phi. */
static inline uint32_t uw_pair_count(const uw_inst *inst) {
  return inst->list_count / 2;
}

static inline uw_ref uw_argument(const uw_function *function,
                                 const uw_inst *call, uint32_t k) {
  return function->lists[call->list + 2 * k];
}

static inline uint32_t uw_argument_word(const uw_function *function,
                                        const uw_inst *call, uint32_t k) {
  return function->lists[call->list + 2 * k + 1];
}

static inline uint32_t uw_incoming_block(const uw_function *function,
                                         const uw_inst *phi, uint32_t k) {
  return function->lists[phi->list + 2 * k];
}

static inline uw_ref uw_incoming_value(const uw_function *function,
                                       const uw_inst *phi, uint32_t k) {
  return function->lists[phi->list + 2 * k + 1];
}

/* The operand that a phi of a promoted function gets from the block `from`. */
static inline uw_ref uw_incoming(const uw_function *function,
                                 const uw_inst *phi, uint32_t from) {
  uint32_t low = 0;
  for (uint32_t high = uw_pair_count(phi); low + 1 < high;) {
    uint32_t middle = (low + high) / 2;
    if (uw_incoming_block(function, phi, middle) <= from)
      low = middle;
    else
      high = middle;
  }
  return phi->list_count ? uw_incoming_value(function, phi, low)
                         : UW_REF_UNKNOWN;
}

static inline uint32_t uw_operand_count(const uw_inst *inst) {
  if (inst->op == UW_PHI)
    return uw_pair_count(inst);
  if (inst->op == UW_CALL)
    return 1 + uw_pair_count(inst);
  return inst->op >= UW_JUMP ? 1 : 3;
}

/* Operand 0 of a call is the callee, and operand k + 1 is argument k. */
static inline uw_ref uw_operand(const uw_function *function,
                                const uw_inst *inst, uint32_t k) {
  if (inst->op == UW_PHI)
    return uw_incoming_value(function, inst, k);
  if (k == 0)
    return inst->a;
  if (inst->op == UW_CALL)
    return uw_argument(function, inst, k - 1);
  return k == 1 ? inst->b : inst->c;
}

/* The instruction that defines `ref`, or NULL if it is another kind of ref. */
static inline const uw_inst *uw_definition(const uw_function *function,
                                           uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_INST ? &function->insts[uw_index_of(ref)]
                                        : NULL;
}

static inline bool uw_is_cast(uint8_t op) {
  return op == UW_ZEXT || op == UW_SEXT || op == UW_TRUNC;
}

static inline bool uw_is_comparison(uint8_t op) {
  return op >= UW_EQ && op <= UW_ULE;
}

#endif
