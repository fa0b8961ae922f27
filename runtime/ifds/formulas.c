/* The only file that calls a client's algebra. */
#include "ifds/formulas.h"

#include <string.h>

typedef void operation(void *context, const void *a, const void *b,
                       void *result);

static uint64_t pair(uint32_t a, uint32_t b) { return (uint64_t)a << 32 | b; }

static uint32_t remember(ifds_formulas *f, uw_map *answers, uint64_t key,
                         uint32_t answer) {
  return *uw_map_slot(f->arena, answers, key) = answer;
}

static const void *function_at(const ifds_formulas *f, uint32_t id) {
  return ifds_pooled_at(&f->functions, id).data;
}

static const void *value_at(const ifds_formulas *f, uint32_t id) {
  return ifds_pooled_at(&f->values, id).data;
}

static const void *run(ifds_formulas *f, operation *work, const void *a,
                       const void *b, size_t size) {
  memset(f->result, 0, size);
  work(f->algebra.context, a, b, f->result);
  return f->result;
}

/* ---- Functions ---- */

uint32_t ifds_function_id(ifds_formulas *f, const void *function) {
  return ifds_intern(f->arena, &f->functions, function,
                     f->algebra.function_size);
}

static uint32_t combine(ifds_formulas *f, operation *work, uint32_t a,
                        uint32_t b) {
  return ifds_function_id(f, run(f, work, function_at(f, a), function_at(f, b),
                                 f->algebra.function_size));
}

static uint32_t compose(ifds_formulas *f, uint32_t first, uint32_t second) {
  if (first == f->identity)
    return second;
  uint32_t known = uw_map_get(&f->composed, pair(first, second));
  return known ? known
               : remember(f, &f->composed, pair(first, second),
                          combine(f, f->algebra.compose, first, second));
}

static uint32_t meet(ifds_formulas *f, uint32_t old, uint32_t added) {
  uint32_t met = old == added ? old : uw_map_get(&f->met, pair(old, added));
  if (met)
    return met;
  met = combine(f, f->algebra.meet, old, added);
  if (met != old && f->algebra.equal &&
      f->algebra.equal(f->algebra.context, function_at(f, met),
                       function_at(f, old)))
    met = old;
  return remember(f, &f->met, pair(old, added), met);
}

/* ---- Values ---- */

uint32_t ifds_value_id(ifds_formulas *f, const void *value) {
  return ifds_intern(f->arena, &f->values, value, f->algebra.value_size);
}

static uint32_t apply(ifds_formulas *f, uint32_t function, uint32_t value) {
  if (!value || function == f->identity)
    return value;
  uint32_t known = uw_map_get(&f->applied, pair(function, value));
  if (known)
    return known;
  const void *result = run(f, f->algebra.apply, function_at(f, function),
                           value_at(f, value), f->algebra.value_size);
  return remember(f, &f->applied, pair(function, value),
                  ifds_value_id(f, result));
}

uint32_t ifds_meet_values(ifds_formulas *f, uint32_t a, uint32_t b) {
  if (!a || b == f->bottom_value)
    return b;
  if (!b || a == b || a == f->bottom_value)
    return a;
  uint32_t known = uw_map_get(&f->met_values, pair(a, b));
  if (known)
    return known;
  const void *result = run(f, f->algebra.meet_values, value_at(f, a),
                           value_at(f, b), f->algebra.value_size);
  return remember(f, &f->met_values, pair(a, b), ifds_value_id(f, result));
}

/* ---- Formulas ---- */

static ifds_formula single(ifds_formulas *f, ifds_jump jump) {
  return ifds_intern(f->arena, &f->formulas, &jump, sizeof jump);
}

static ifds_formula finish_draft(ifds_formulas *f) {
  uint32_t count = f->draft.count;
  ifds_jump last = UW_LAST(f->draft);
  f->draft.count = 0;
  if (last.source == IFDS_ZERO && last.function == f->to_bottom)
    return f->bottom;
  return ifds_intern(f->arena, &f->formulas, f->draft.items,
                     count * sizeof last);
}

void ifds_formulas_begin(ifds_formulas *f, uw_arena *arena,
                         const ifds_algebra *algebra) {
  *f = (ifds_formulas){.arena = arena, .algebra = *algebra};
  f->result = uw_alloc(arena, 1, algebra->function_size + algebra->value_size);
  f->identity = ifds_function_id(f, algebra->identity);
  f->to_bottom = ifds_function_id(f, algebra->to_bottom);
  f->bottom_value = ifds_value_id(f, algebra->bottom);
  f->zero = ifds_unchanged(f, IFDS_ZERO);
  f->bottom = single(f, (ifds_jump){IFDS_ZERO, f->to_bottom});
}

ifds_formula ifds_unchanged(ifds_formulas *f, ifds_fact fact) {
  return single(f, (ifds_jump){fact, f->identity});
}

const ifds_jump *ifds_jumps_of(const ifds_formulas *f, ifds_formula formula,
                               uint32_t *count) {
  ifds_pooled pooled =
      formula ? ifds_pooled_at(&f->formulas, formula) : (ifds_pooled){0};
  *count = (uint32_t)(pooled.size / sizeof(ifds_jump));
  return pooled.data;
}

ifds_formula ifds_extend(ifds_formulas *f, ifds_formula formula,
                         uint32_t function) {
  if (!formula || function == f->identity)
    return formula;
  ifds_formula known = uw_map_get(&f->extended, pair(formula, function));
  if (known)
    return known;
  uint32_t count = 0;
  const ifds_jump *jumps = ifds_jumps_of(f, formula, &count);
  for (uint32_t i = 0; i < count; i++)
    UW_PUSH(
        f->arena, f->draft,
        (ifds_jump){jumps[i].source, compose(f, jumps[i].function, function)});
  return remember(f, &f->extended, pair(formula, function), finish_draft(f));
}

static ifds_formula merge(ifds_formulas *f, ifds_formula old,
                          ifds_formula added) {
  uint32_t count_a = 0;
  uint32_t count_b = 0;
  const ifds_jump *a = ifds_jumps_of(f, old, &count_a);
  const ifds_jump *b = ifds_jumps_of(f, added, &count_b);
  for (uint32_t i = 0, j = 0; i < count_a || j < count_b;) {
    ifds_fact left = i < count_a ? a[i].source : IFDS_NONE;
    ifds_fact right = j < count_b ? b[j].source : IFDS_NONE;
    ifds_jump next = left <= right ? a[i++] : b[j++];
    if (left == right)
      next.function = meet(f, next.function, b[j++].function);
    UW_PUSH(f->arena, f->draft, next);
  }
  return finish_draft(f);
}

ifds_formula ifds_join(ifds_formulas *f, ifds_formula old, ifds_formula added) {
  if (!old || added == f->bottom)
    return added;
  if (!added || old == added || old == f->bottom)
    return old;
  ifds_formula known = uw_map_get(&f->joined, pair(old, added));
  return known
             ? known
             : remember(f, &f->joined, pair(old, added), merge(f, old, added));
}

ifds_formula ifds_substitute(ifds_formulas *f, ifds_formula formula,
                             const ifds_formula *at_start) {
  if (formula == f->bottom)
    return formula;
  uint32_t count = 0;
  const ifds_jump *jumps = ifds_jumps_of(f, formula, &count);
  ifds_formula result = 0;
  for (uint32_t i = 0; i < count; i++) {
    ifds_fact source = jumps[i].source;
    ifds_formula before = source == IFDS_ZERO ? f->zero : at_start[source];
    result = ifds_join(f, result, ifds_extend(f, before, jumps[i].function));
  }
  return result;
}

uint32_t ifds_evaluate(ifds_formulas *f, ifds_formula formula,
                       const uint32_t *at_start) {
  if (formula == f->bottom)
    return f->bottom_value;
  uint32_t count = 0;
  const ifds_jump *jumps = ifds_jumps_of(f, formula, &count);
  uint32_t value = 0;
  for (uint32_t i = 0; i < count; i++) {
    ifds_fact source = jumps[i].source;
    uint32_t before = source == IFDS_ZERO ? f->bottom_value : at_start[source];
    value = ifds_meet_values(f, value, apply(f, jumps[i].function, before));
  }
  return value;
}
