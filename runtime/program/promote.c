/* Rewrites each function to follow its SSA plan.
 *
 * A load of a promoted local disappears, unless an unwritten value can reach it
 * through phis: then it stays as a UW_READ, which is where a finding points.
 * Values that nothing uses disappear too, which is why `(void)x` is no use.
 * If such a load is a slip, its user stays as an operation on it alone.
 * Blocks come out in reverse postorder, and a phi's list is sorted by block. */
#include "unwritten/check.h"

#include "program/dead_reads.h"
#include "program/operands.h"
#include "program/ssa.h"
#include "support/hash.h"

#include <stdlib.h>
#include <string.h>

typedef struct rewriter {
  uw_arena *arena;
  const uw_module *module;
  const uw_function *function;
  uw_ssa ssa;
  uint32_t value_count; /* instructions, then additions */
  bool *unset;          /* by value: it may be a local's unwritten value */
  bool *forwarded;      /* by instruction: a load that disappears */
  uint32_t *place;      /* by value: 0 if it is dead, else its new index + 1 */
  uw_map slips;         /* by instruction: the dead load that it stays for */
  uw_ids work, lists;
} rewriter;

static const uw_addition *addition_of(const rewriter *r, uint32_t value) {
  return &r->ssa.additions.items[value - r->function->inst_count];
}

static uint32_t pred_count(const rewriter *r, uint32_t rank) {
  return r->ssa.flow.first_pred[rank + 1] - r->ssa.flow.first_pred[rank];
}

static bool is_unset(const rewriter *r, uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_INST && r->unset[uw_index_of(ref)];
}

static void find_unset_values(rewriter *r) {
  const uw_function *function = r->function;
  const uw_ssa *ssa = &r->ssa;
  for (uint32_t i = 0; i < function->inst_count; i++)
    r->unset[i] = function->insts[i].op == UW_DECLARE;
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t rank = 0; rank < ssa->flow.count; rank++)
      for (uint32_t a = ssa->first_addition[rank]; a;
           a = ssa->additions.items[a - 1].next) {
        const uw_ref *incoming = ssa->additions.items[a - 1].incoming;
        bool *unset = &r->unset[function->inst_count + a - 1];
        if (*unset)
          continue;
        *unset = !incoming;
        for (uint32_t k = 0; !*unset && k < pred_count(r, rank); k++)
          *unset = is_unset(r, incoming[k]);
        changed |= *unset;
      }
  }
}

static uw_ref resolve(const rewriter *r, uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_INST && r->forwarded[uw_index_of(ref)]
             ? r->ssa.loaded[uw_index_of(ref)]
             : ref;
}

static void mark_live(rewriter *r, uw_ref ref) {
  ref = resolve(r, ref);
  if (uw_kind_of(ref) == UW_REF_INST && !r->place[uw_index_of(ref)]) {
    r->place[uw_index_of(ref)] = 1;
    UW_PUSH(r->arena, r->work, uw_index_of(ref));
  }
}

static bool has_effect(uint8_t op) {
  return op == UW_DECLARE || (op >= UW_STORE && op <= UW_ALLOCA) ||
         op == UW_CALL || op == UW_ASSUME || op >= UW_JUMP;
}

/* In reverse postorder a load comes after the value that it gets, so no chain
 * of forwarded loads is left. */
static void forward_loads_and_mark_effects(rewriter *r) {
  const uw_function *function = r->function;
  for (uint32_t rank = 0; rank < r->ssa.flow.count; rank++) {
    uint32_t block = r->ssa.flow.block[rank];
    for (uint32_t i = function->blocks[block]; i < function->blocks[block + 1];
         i++) {
      const uw_inst *inst = &function->insts[i];
      if (uw_ssa_local(&r->ssa, inst) == UW_NONE) {
        if (has_effect(inst->op))
          mark_live(r, uw_make_ref(UW_REF_INST, i));
      } else if (inst->op == UW_LOAD && !is_unset(r, r->ssa.loaded[i])) {
        r->ssa.loaded[i] = resolve(r, r->ssa.loaded[i]);
        r->forwarded[i] = true;
      }
    }
  }
}

static bool comes_from_reachable(const rewriter *r, const uw_inst *phi,
                                 uint32_t k) {
  return r->ssa.flow.rank[uw_incoming_block(r->function, phi, k)] != UW_NONE;
}

static void mark_operands(rewriter *r, uint32_t value) {
  if (value >= r->function->inst_count) {
    const uw_addition *phi = addition_of(r, value);
    for (uint32_t k = 0; phi->incoming && k < pred_count(r, phi->rank); k++)
      mark_live(r, phi->incoming[k]);
    return;
  }
  const uw_inst *inst = &r->function->insts[value];
  mark_live(r, r->ssa.loaded[value]);
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++)
    if (inst->op != UW_PHI || comes_from_reachable(r, inst, k))
      mark_live(r, uw_operand(r->function, inst, k));
}

static void keep_slip(rewriter *r, uint32_t index) {
  const uw_inst *user = &r->function->insts[index];
  for (uint32_t k = 0; !uw_has_list(user) && k < uw_operand_count(user); k++) {
    uw_ref operand = uw_operand(r->function, user, k);
    const uw_inst *load = uw_definition(r->function, operand);
    if (load && load->op == UW_LOAD && !r->place[uw_index_of(operand)] &&
        !r->forwarded[uw_index_of(operand)] &&
        uw_is_slip(r->module, r->function, &r->ssa, r->unset, load, user)) {
      *uw_map_slot(r->arena, &r->slips, index) = operand;
      r->place[index] = 1;
      mark_live(r, operand);
      return;
    }
  }
}

static void mark_all(rewriter *r) {
  const uw_function *function = r->function;
  while (r->work.count)
    mark_operands(r, UW_POP(r->work));
  for (uint32_t rank = r->ssa.flow.count; rank-- > 0;) {
    uint32_t block = r->ssa.flow.block[rank];
    for (uint32_t i = function->blocks[block + 1];
         i-- > function->blocks[block];) {
      if (!r->place[i] && !r->forwarded[i])
        keep_slip(r, i);
      while (r->work.count)
        mark_operands(r, UW_POP(r->work));
    }
  }
}

/* Lists the live values in `work`, in their new order. */
static void place_values(rewriter *r, uint32_t *blocks) {
  const uw_function *function = r->function;
  const uw_ssa *ssa = &r->ssa;
  for (uint32_t rank = 0; rank < ssa->flow.count; rank++) {
    uint32_t block = ssa->flow.block[rank];
    blocks[rank] = r->work.count;
    for (uint32_t a = ssa->first_addition[rank]; a;
         a = ssa->additions.items[a - 1].next)
      if (r->place[function->inst_count + a - 1])
        UW_PUSH(r->arena, r->work, function->inst_count + a - 1);
    for (uint32_t i = function->blocks[block]; i < function->blocks[block + 1];
         i++)
      if (r->place[i])
        UW_PUSH(r->arena, r->work, i);
  }
  blocks[ssa->flow.count] = r->work.count;
  memset(r->place, 0, r->value_count * sizeof *r->place);
  for (uint32_t n = 0; n < r->work.count; n++)
    r->place[r->work.items[n]] = n + 1;
}

static uw_ref moved(const rewriter *r, uw_ref ref) {
  ref = resolve(r, ref);
  if (uw_kind_of(ref) != UW_REF_INST)
    return ref;
  uint32_t place = r->place[uw_index_of(ref)];
  return place ? uw_make_ref(UW_REF_INST, place - 1) : UW_REF_UNKNOWN;
}

static void push_pair(rewriter *r, uint32_t first, uint32_t second) {
  UW_PUSH(r->arena, r->lists, first);
  UW_PUSH(r->arena, r->lists, second);
}

static uw_inst emit_addition(rewriter *r, const uw_addition *addition) {
  uw_inst inst = {.op = UW_UNSET,
                  .bits = r->ssa.width[addition->local],
                  .key = addition->local,
                  .source = UW_NONE,
                  .position = r->function->locals[addition->local].position};
  if (!addition->incoming)
    return inst;
  const uw_flow *flow = &r->ssa.flow;
  inst.op = UW_PHI;
  inst.list = r->lists.count;
  inst.list_count = 2 * pred_count(r, addition->rank);
  for (uint32_t k = 0; k < uw_pair_count(&inst); k++)
    push_pair(r, flow->preds[flow->first_pred[addition->rank] + k],
              moved(r, addition->incoming[k]));
  return inst;
}

static int compare_blocks(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

static void emit_list(rewriter *r, const uw_inst *old, uw_inst *inst) {
  const uw_function *function = r->function;
  const uint32_t *rank = r->ssa.flow.rank;
  inst->list = r->lists.count;
  if (old->op == UW_CALL) {
    for (uint32_t k = 0; k < uw_pair_count(old); k++)
      push_pair(r, moved(r, uw_argument(function, old, k)),
                uw_argument_word(function, old, k));
  } else if (old->op == UW_PHI) {
    for (uint32_t k = 0; k < uw_pair_count(old); k++)
      if (comes_from_reachable(r, old, k))
        push_pair(r, rank[uw_incoming_block(function, old, k)],
                  moved(r, uw_incoming_value(function, old, k)));
    inst->list_count = r->lists.count - inst->list;
    if (inst->list_count)
      qsort(r->lists.items + inst->list, uw_pair_count(inst),
            2 * sizeof(uint32_t), compare_blocks);
  } else {
    for (uint32_t k = 0; k < old->list_count; k++)
      UW_PUSH(r->arena, r->lists, rank[function->lists[old->list + k]]);
    for (uint32_t k = 0; old->op == UW_SWITCH && k + 1 < old->list_count; k++)
      UW_PUSH(r->arena, r->lists,
              function->lists[old->list + old->list_count + k]);
  }
}

static uw_inst emit_instruction(rewriter *r, uint32_t index) {
  const uw_inst *old = &r->function->insts[index];
  uw_inst inst = *old;
  uint32_t local = uw_ssa_local(&r->ssa, old);
  uw_ref slip = uw_map_get(&r->slips, index);
  if (slip)
    return (uw_inst){.op = UW_OPAQUE,
                     .bits = 1,
                     .a = moved(r, slip),
                     .source = old->source,
                     .position = old->position};
  if (local != UW_NONE) {
    inst.op = old->op == UW_LOAD ? UW_READ : UW_UNSET;
    inst.bits = r->ssa.width[local];
    inst.key = local;
    inst.a = moved(r, r->ssa.loaded[index]);
    return inst;
  }
  inst.a = moved(r, old->a);
  if (uw_has_list(old)) {
    emit_list(r, old, &inst);
  } else {
    inst.b = moved(r, old->b);
    inst.c = moved(r, old->c);
  }
  return inst;
}

/* The new array nearly always fits where the old one was. */
static void *replace(uw_arena *arena, void *old, size_t old_size,
                     const void *fresh, size_t size) {
  if (size > old_size)
    return uw_copy(arena, fresh, size);
  return size ? memcpy(old, fresh, size) : old;
}

static void promote_function(uw_arena *scratch, uw_module *module,
                             uw_function *function) {
  uw_arena *home = &module->arena;
  rewriter r = {.arena = scratch, .module = module, .function = function};
  uw_ssa_plan(scratch, function, &r.ssa);
  r.value_count = function->inst_count + r.ssa.additions.count;
  r.unset = UW_NEW(scratch, bool, r.value_count);
  r.forwarded = UW_NEW(scratch, bool, r.value_count);
  r.place = UW_NEW(scratch, uint32_t, r.value_count);
  UW_RESERVE(scratch, r.work, r.value_count);
  find_unset_values(&r);
  forward_loads_and_mark_effects(&r);
  mark_all(&r);

  uint32_t block_count = r.ssa.flow.count;
  uint32_t *blocks = UW_NEW(scratch, uint32_t, block_count + 1);
  place_values(&r, blocks);
  uw_inst *insts = UW_NEW(scratch, uw_inst, r.work.count);
  for (uint32_t n = 0; n < r.work.count; n++) {
    uint32_t value = r.work.items[n];
    insts[n] = value < function->inst_count
                   ? emit_instruction(&r, value)
                   : emit_addition(&r, addition_of(&r, value));
  }

  function->insts =
      replace(home, function->insts, function->inst_count * sizeof *insts,
              insts, r.work.count * sizeof *insts);
  function->lists =
      replace(home, function->lists, function->list_count * sizeof(uint32_t),
              r.lists.items, r.lists.count * sizeof(uint32_t));
  memcpy(function->blocks, blocks, (block_count + 1) * sizeof *blocks);
  function->inst_count = r.work.count;
  function->list_count = r.lists.count;
  function->block_count = block_count;
}

static bool promote_functions(uw_arena *scratch, uw_module *module) {
  module->arena.escape = scratch->escape;
  if (setjmp(*scratch->escape))
    return false;
  for (uint32_t f = 0; f < module->function_count; f++) {
    promote_function(scratch, module, &module->functions[f]);
    uw_arena_reset(scratch);
  }
  return true;
}

uw_module *uw_promote(uw_module *module, uw_error *error) {
  jmp_buf escape;
  uw_arena scratch = {.escape = &escape};
  bool done = promote_functions(&scratch, module);
  uw_arena_free(&scratch);
  module->arena.escape = NULL;
  if (done)
    return module;
  uw_fail(error, "%s: out of memory", module->name);
  uw_module_free(module);
  return NULL;
}
