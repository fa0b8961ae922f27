#include "checker/known.h"

#include "program/operands.h"

#include <string.h>

enum { DEEPEST = 8 };

typedef struct uw_known_item item;

static const uw_known_value nothing = {UW_KNOWS_NOTHING, 0};

static uw_known_value number(int64_t value) {
  return (uw_known_value){UW_KNOWS_NUMBER, value};
}

static bool is_memory(uw_holder holder) { return holder.low < holder.high; }

uw_holder uw_holder_at(const uw_body *body, uw_ref address, int64_t size) {
  int64_t offset = 0;
  bool varies = false;
  for (const uw_inst *inst; (inst = uw_definition(body->function, address)) &&
                            (inst->op == UW_OFFSET || inst->op == UW_INDEX);
       address = inst->a) {
    int64_t step = 0;
    varies |= inst->op == UW_INDEX ||
              !uw_number_of(body->unit->module, inst->b, &step) ||
              step != (int16_t)step;
    offset += varies ? 0 : step;
  }
  uw_ref_kind kind = uw_kind_of(address);
  uw_ref base = kind == UW_REF_LOCAL || kind == UW_REF_PARAM ? address : 0;
  return varies ? uw_all_behind(base)
                : (uw_holder){base, offset, offset + size};
}

static bool overlap(uw_holder a, uw_holder b) {
  return a.base == b.base && is_memory(a) == is_memory(b) &&
         (!is_memory(a) || (a.low < b.high && b.low < a.high));
}

static void drop(uw_known *known, uint32_t i) {
  known->count--;
  memmove(&known->items[i], &known->items[i + 1],
          (known->count - i) * sizeof(item));
}

static void make_room(uw_known *known) {
  uint32_t oldest = 0;
  while (oldest + 1 < known->count &&
         known->items[oldest].value.what == UW_KNOWS_UNWRITTEN)
    oldest++;
  known->overflowed |= known->items[oldest].value.what == UW_KNOWS_UNWRITTEN;
  drop(known, oldest);
}

void uw_know(uw_known *known, uw_holder holder, uw_known_value value) {
  for (uint32_t i = known->count; i-- > 0;) {
    const item *it = &known->items[i];
    if (overlap(it->holder, holder) &&
        (it->value.what != UW_KNOWS_UNWRITTEN ||
         (holder.low <= it->holder.low && it->holder.high <= holder.high)))
      drop(known, i);
  }
  if (!value.what || !holder.base)
    return;
  if (known->count == UW_MOST_KNOWN)
    make_room(known);
  known->items[known->count++] = (item){holder, value};
}

void uw_forget_behind(uw_known *known, uw_ref base) {
  for (uint32_t i = known->count; i-- > 0;)
    if (overlap(known->items[i].holder, uw_all_behind(base)) &&
        known->items[i].value.what != UW_KNOWS_UNWRITTEN)
      drop(known, i);
}

uw_known_value uw_recall(const uw_known *known, uw_holder holder) {
  uw_known_value value = nothing;
  for (const item *it = known->items; it < known->items + known->count; it++) {
    if (!overlap(it->holder, holder))
      continue;
    if (it->value.what == UW_KNOWS_UNWRITTEN)
      return it->value;
    if (it->holder.low == holder.low && it->holder.high == holder.high)
      value = it->value;
  }
  return value;
}

static uw_known_value converted(const uw_inst *cast, uw_known_value value) {
  if (value.what == UW_KNOWS_UNWRITTEN || cast->op == UW_READ)
    return value;
  if (value.what == UW_KNOWS_NONZERO)
    return cast->op == UW_TRUNC ? nothing : value;
  bool is_plain = value.number == 0 || value.number == 1;
  return is_plain || (cast->op == UW_SEXT && cast->key > 1) ? value : nothing;
}

static uw_known_value compared(uint8_t op, uw_known_value a, uw_known_value b) {
  if (a.what == UW_KNOWS_NONZERO && b.what == UW_KNOWS_NUMBER && !b.number &&
      op <= UW_NE)
    return number(op == UW_NE);
  if (a.what != UW_KNOWS_NUMBER || b.what != UW_KNOWS_NUMBER)
    return nothing;
  bool less = op >= UW_ULT ? (uint64_t)a.number < (uint64_t)b.number
                           : a.number < b.number;
  if (a.number == b.number)
    return number(op == UW_EQ || op == UW_SLE || op == UW_ULE);
  return number(op == UW_NE || (op != UW_EQ && less));
}

static uw_known_value evaluate(const uw_known *known, const uw_body *body,
                               uw_ref ref, int depth) {
  int64_t constant = 0;
  if (uw_number_of(body->unit->module, ref, &constant))
    return number(constant);
  uw_known_value value = uw_recall(known, (uw_holder){.base = ref});
  const uw_inst *inst = uw_definition(body->function, ref);
  if (uw_kind_of(ref) == UW_REF_LOCAL || uw_kind_of(ref) == UW_REF_CONSTANT)
    value.what = UW_KNOWS_NONZERO;
  if (value.what || !inst || depth == DEEPEST)
    return value;
  if (inst->op == UW_OFFSET || inst->op == UW_INDEX)
    return (uw_known_value){UW_KNOWS_NONZERO, 0};
  if (inst->op == UW_READ || uw_is_cast(inst->op))
    return converted(inst, evaluate(known, body, inst->a, depth + 1));
  return uw_is_comparison(inst->op)
             ? compared(inst->op, evaluate(known, body, inst->a, depth + 1),
                        evaluate(known, body, inst->b, depth + 1))
             : nothing;
}

uw_known_value uw_evaluate(const uw_known *known, const uw_body *body,
                           uw_ref ref) {
  return evaluate(known, body, ref, 0);
}

void uw_learn(uw_known *known, const uw_body *body, uw_ref condition,
              bool truth) {
  const uw_inst *test = uw_definition(body->function, condition);
  int64_t other = 0;
  if (test)
    uw_know(known, (uw_holder){.base = condition}, number(truth));
  if (!test || (test->op != UW_EQ && test->op != UW_NE) ||
      !uw_number_of(body->unit->module, test->b, &other))
    return;
  const uw_inst *read = uw_definition(body->function, test->a);
  uw_holder tested = {.base = read && read->op == UW_READ ? read->a : test->a};
  if (truth == (test->op == UW_EQ))
    uw_know(known, tested, number(other));
  else if (!other && !uw_recall(known, tested).what)
    uw_know(known, tested, (uw_known_value){UW_KNOWS_NONZERO, 0});
}

void uw_take_edge(uw_known *known, const uw_body *body, uint32_t from,
                  uint32_t to, bool with_constants) {
  const uw_function *function = body->function;
  if (function->insts[function->blocks[to]].op != UW_PHI)
    return;
  uw_known before = *known;
  for (uint32_t i = function->blocks[to]; function->insts[i].op == UW_PHI;
       i++) {
    uw_ref ref = uw_incoming(function, &function->insts[i], from);
    bool varies =
        uw_kind_of(ref) == UW_REF_INST || uw_kind_of(ref) == UW_REF_PARAM;
    uw_know(known, (uw_holder){.base = uw_make_ref(UW_REF_INST, i)},
            varies || with_constants ? uw_evaluate(&before, body, ref)
                                     : nothing);
  }
}

/* An item of memory, as seen from a pointer that lies `shift` bytes before. */
static uw_holder moved(uw_holder holder, uw_ref base, int64_t shift) {
  return (uw_holder){base, holder.low + shift, holder.high + shift};
}

uw_known uw_known_on_entry(const uw_known *known, const uw_body *caller,
                           uint32_t call) {
  const uw_inst *inst = &caller->function->insts[call];
  uw_known entry = {0};
  for (uint32_t k = 0; k < uw_pair_count(inst); k++) {
    uw_ref argument = uw_argument(caller->function, inst, k);
    uw_ref param = uw_make_ref(UW_REF_PARAM, k);
    uw_holder at = uw_holder_at(caller, argument, 1);
    uw_know(&entry, (uw_holder){.base = param},
            uw_evaluate(known, caller, argument));
    for (const item *it = known->items; it < known->items + known->count;
         it++) {
      if (it->holder.base != at.base || !is_memory(it->holder))
        continue;
      if (at.high == at.low + 1)
        uw_know(&entry, moved(it->holder, param, -at.low), it->value);
      else if (it->value.what == UW_KNOWS_UNWRITTEN)
        uw_know(&entry, uw_all_behind(param), it->value);
    }
  }
  return entry;
}

/* Where a caller has what a callee knows behind a parameter. */
static uw_holder in_caller(const uw_body *caller, const uw_inst *call,
                           uw_holder holder) {
  if (uw_index_of(holder.base) >= uw_pair_count(call))
    return uw_all_behind(0);
  uw_holder at = uw_holder_at(
      caller, uw_argument(caller->function, call, uw_index_of(holder.base)), 1);
  return at.high == at.low + 1 ? moved(holder, at.base, at.low) : at;
}

bool uw_know_return(uw_known *known, const uw_body *caller, uint32_t call,
                    const uw_known *callee, uw_known_value result) {
  const uw_inst *inst = &caller->function->insts[call];
  for (uint32_t k = 0; k < uw_pair_count(inst); k++) {
    uw_ref base =
        uw_holder_at(caller, uw_argument(caller->function, inst, k), 1).base;
    if (!(uw_argument_word(caller->function, inst, k) & UW_ARG_BYVAL))
      uw_know(known, (uw_holder){base, INT64_MIN, INT64_MAX}, nothing);
  }
  for (const item *it = callee->items; it < callee->items + callee->count;
       it++) {
    if (!is_memory(it->holder) || uw_kind_of(it->holder.base) != UW_REF_PARAM)
      continue;
    uw_holder holder = in_caller(caller, inst, it->holder);
    if (it->value.what == UW_KNOWS_UNWRITTEN && !holder.base)
      return false;
    uw_know(known, holder, it->value);
  }
  uw_know(known, (uw_holder){.base = uw_make_ref(UW_REF_INST, call)}, result);
  return !callee->overflowed;
}

uint64_t uw_hash_known(const uw_known *known) {
  uint64_t sum = 0;
  for (const item *it = known->items; it < known->items + known->count; it++)
    sum += uw_mix(
        uw_mix(uw_mix(uw_mix(it->holder.base, it->holder.low), it->holder.high),
               it->value.what),
        it->value.number);
  return sum;
}
