/* Counters that move in step become sums over one unknown, so that `*p++ = 0`
 * and `n--` stay related through any number of rounds. Bounds are intervals
 * that ignore branches, and tell that a count of failures is never negative. */
#include "paths/counters.h"

#include "program/operands.h"
#include "support/numbers.h"

enum { LONGEST_STEP = 16, MOST_LEADERS = 8 };

typedef struct student {
  const uw_module *module;
  const uw_function *function;
  const uw_shape *shape;
  uw_phis *phis;
  uw_interval *bounds; /* by instruction */
} student;

/* What one round adds: `number` plus `factor` times `amount`. */
typedef struct step {
  int64_t number, factor;
  uw_ref amount;
} step;

static uw_ref uncast(const uw_function *function, uw_ref ref) {
  for (const uw_inst *inst = uw_definition(function, ref);
       inst && (inst->op == UW_READ || inst->op == UW_SEXT ||
                (uw_is_cast(inst->op) && inst->bits >= 32 && inst->key >= 32));
       inst = uw_definition(function, ref))
    ref = inst->a;
  return ref;
}

static bool find_step(const student *s, uint32_t phi, uint32_t k, step *by) {
  uw_ref next = uw_incoming_value(s->function, &s->function->insts[phi], k);
  *by = (step){0};
  for (int n = 0; n < LONGEST_STEP; n++) {
    next = uncast(s->function, next);
    const uw_inst *inst = uw_definition(s->function, next);
    if (next == uw_make_ref(UW_REF_INST, phi))
      return true;
    if (!inst || inst->op < UW_OFFSET || inst->op > UW_SUB)
      return false;
    int64_t factor = inst->op == UW_SUB ? -1 : 1;
    int64_t number = 0;
    if (inst->op == UW_INDEX)
      uw_number_of(s->module, inst->c, &factor);
    if (uw_number_of(s->module, inst->b, &number))
      by->number = uw_near(by->number + uw_near_product(factor, number));
    else if (by->amount || !inst->b)
      return false;
    else
      *by = (step){by->number, uw_near(factor), uncast(s->function, inst->b)};
    next = inst->a;
  }
  return false;
}

/* Whether every round moves `phi` by the same multiple of what it moves
 * `leader` by, or with no leader, by the same number. */
static bool keeps_step(const student *s, uint32_t phi, uint32_t leader,
                       int64_t *ratio) {
  bool known = false;
  for (uint32_t k = 1; k < uw_pair_count(&s->function->insts[phi]); k++) {
    step own;
    step lead = {.number = 1};
    if (!find_step(s, phi, k, &own) ||
        (leader != UW_NONE && !find_step(s, leader, k, &lead)) ||
        own.amount != lead.amount)
      return false;
    int64_t unit = lead.amount ? lead.factor : lead.number;
    if (!known && unit)
      *ratio = (lead.amount ? own.factor : own.number) / unit;
    known |= unit != 0;
    if (own.number != uw_near_product(*ratio, lead.number) ||
        own.factor != uw_near_product(*ratio, lead.factor))
      return false;
  }
  return known;
}

static void find_counters(const student *s, uint32_t header) {
  const uw_function *function = s->function;
  const uw_inst *insts = function->insts;
  uint32_t leaders[MOST_LEADERS];
  uint32_t count = 0;
  if (uw_preds(s->shape, header)[1] < header)
    return;
  for (uint32_t i = function->blocks[header]; i < function->blocks[header + 1];
       i++) {
    if (insts[i].op != UW_PHI || insts[i].bits < 32 ||
        uw_pair_count(&insts[i]) != uw_pred_count(s->shape, header))
      continue;
    uw_phi_info *info = &s->phis->all.items[s->phis->index[i] - 1];
    uw_counter_info *c = &info->counter;
    *c = (uw_counter_info){uw_incoming_value(function, &insts[i], 0), UW_NONE,
                           0, 0};
    const uw_inst *first = uw_definition(function, c->first);
    if (first && first->op == UW_UNSET)
      continue;
    info->counts = keeps_step(s, i, UW_NONE, &c->step);
    for (uint32_t k = 0; !info->counts && k < count; k++) {
      c->leader = leaders[k];
      c->leader_first = uw_incoming_value(function, &insts[leaders[k]], 0);
      info->counts = keeps_step(s, i, leaders[k], &c->step) && c->step;
    }
    int64_t ratio = 0;
    if (!info->counts && count < MOST_LEADERS && keeps_step(s, i, i, &ratio))
      leaders[count++] = i;
  }
}

static const uw_interval ANY = {INT64_MIN, INT64_MAX};
static const uw_interval NOTHING = {INT64_MAX, INT64_MIN};

static uw_interval bounds_of(const student *s, uw_ref ref) {
  int64_t number = 0;
  if (uw_kind_of(ref) == UW_REF_INST)
    return s->bounds[uw_index_of(ref)];
  return uw_number_of(s->module, ref, &number) ? (uw_interval){number, number}
                                               : ANY;
}

static uw_interval evaluate(const student *s, const uw_inst *inst) {
  uw_interval all = NOTHING;
  if (inst->op == UW_PHI || inst->op == UW_SELECT) {
    for (uint32_t k = inst->op == UW_SELECT; k < uw_operand_count(inst); k++) {
      uw_interval one = bounds_of(s, uw_operand(s->function, inst, k));
      all = (uw_interval){uw_min(all.low, one.low), uw_max(all.high, one.high)};
    }
    return all;
  }
  if (inst->op == UW_UNSET || inst->bits == 1)
    return inst->bits == 1 ? (uw_interval){0, 1} : NOTHING;
  if (uw_has_list(inst) || inst->op < UW_ADD)
    return ANY;
  uw_interval a = bounds_of(s, inst->a);
  uw_interval b = bounds_of(s, inst->b);
  if (a.low > a.high || b.low > b.high)
    return NOTHING;
  if (inst->op == UW_READ || (inst->op == UW_SEXT && inst->key > 1) ||
      (inst->op == UW_ZEXT && a.low >= 0))
    return a;
  if (inst->op == UW_ZEXT && inst->key < 32)
    return (uw_interval){0, (int64_t)uw_low_bits(inst->key)};
  if (inst->op == UW_ADD && inst->bits >= 32)
    return (uw_interval){uw_bound_sum(a.low, b.low),
                         uw_bound_sum(a.high, b.high)};
  if (inst->op == UW_AND && b.low >= 0)
    return (uw_interval){0, b.high};
  return inst->op == UW_OR && a.low >= 0 && b.low >= 0
             ? (uw_interval){0, INT64_MAX}
             : ANY;
}

/* A phi whose bound moves after the second pass loses that bound. */
static void find_bounds(student *s, bool cyclic) {
  for (uint32_t i = 0; i < s->function->inst_count; i++)
    s->bounds[i] = NOTHING;
  bool changed = true;
  for (int pass = 0; changed && (cyclic || !pass); pass++) {
    changed = false;
    for (uint32_t i = 0; i < s->function->inst_count; i++) {
      const uw_inst *inst = &s->function->insts[i];
      uw_interval *old = &s->bounds[i];
      uw_interval now = inst->bits ? evaluate(s, inst) : ANY;
      if (now.low > now.high || (now.low >= old->low && now.high <= old->high))
        continue;
      bool widens = pass > 1 && inst->op == UW_PHI && old->low <= old->high;
      if (now.low < old->low)
        old->low = widens ? INT64_MIN : now.low;
      if (now.high > old->high)
        old->high = widens ? INT64_MAX : now.high;
      changed = true;
    }
  }
}

void uw_study_phis(uw_arena *arena, const uw_module *module,
                   const uw_function *function, const uw_shape *shape,
                   uw_phis *phis) {
  student s = {module, function, shape, phis,
               UW_NEW(arena, uw_interval, function->inst_count)};
  bool cyclic = false;
  for (uint32_t b = 1; b < function->block_count; b++)
    cyclic |= uw_preds(shape, b)[uw_pred_count(shape, b) - 1] >= b;
  find_bounds(&s, cyclic);
  *phis = (uw_phis){.bounds = s.bounds,
                    .index = UW_NEW(arena, uint32_t, function->inst_count)};
  for (uint32_t i = 0; i < function->inst_count; i++)
    if (function->insts[i].op == UW_PHI || function->insts[i].op == UW_SELECT) {
      UW_PUSH(arena, phis->all, (uw_phi_info){0});
      phis->index[i] = phis->all.count;
    }
  for (uint32_t b = 0; b < function->block_count; b++)
    if (shape->loop[b] && shape->loop[b]->header == b)
      find_counters(&s, b);
}
