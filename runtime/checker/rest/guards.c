/* A condition on one member is tried with each value that this can hold:
 *
 *   if (job->state == DONE) use(job->result);
 *
 * is closed if every store of DONE comes with one of `result`. Any other
 * condition is open, but doubted if it tests memory that is tied to the
 * forgotten member, except on the way that a new object takes. */
#include "checker/rest/guards.h"

#include "program/operands.h"

enum { LARGEST_CONDITION = 24 };

typedef struct condition {
  const uw_values *values;
  const uw_view *view;
  const uw_body *body;
  uint32_t member; /* the last that it tests, or UW_NONE */
  bool is_mixed;   /* it depends on more than that one */
  uint64_t tied;   /* to the memory that it tests */
  uint64_t near;
  uw_held held; /* by that member; if not known, the first value */
  int steps;
} condition;

static const uw_touch *touch_at(const uw_view *view, uint32_t inst,
                                uw_touch_kind kind) {
  uint32_t t = uw_first_touch(view, inst);
  return t < view->touches.count && view->touches.items[t].inst == inst &&
                 view->touches.items[t].kind == kind
             ? &view->touches.items[t]
             : NULL;
}

static void note_outer_load(condition *c, const uw_body *body,
                            const uw_inst *load) {
  c->tied |= uw_outer_tie(c->values->members, body, load);
}

/* A function that writes nothing is a test: `if (is_done(job))`. */
static void note_test(condition *c, uint32_t call) {
  const uw_views *views = &c->values->members->views;
  uint32_t callee = uw_callees_of(c->body, call).only;
  if (callee == UW_NONE ||
      !c->body->calls->program->entities[callee].function ||
      !(uw_behaviour_of(views->scope.atlas->effects, callee) &
        UW_WRITES_NOTHING))
    return;
  const uw_touch *touch = touch_at(c->view, call, UW_TOUCH_CALL);
  const uw_view *inner = touch ? &views->all.items[touch->callee] : NULL;
  uw_body body = uw_body_for(c->body->calls, callee);
  for (uint32_t i = 0; i < body.function->inst_count; i++) {
    if (body.function->insts[i].op != UW_LOAD)
      continue;
    const uw_touch *read = inner ? touch_at(inner, i, UW_TOUCH_READ) : NULL;
    if (read)
      c->tied |= c->values->of[read->member].tied;
    else
      note_outer_load(c, &body, &body.function->insts[i]);
  }
}

static void note_leaves(condition *c, uw_ref value) {
  const uw_function *function = c->body->function;
  const uw_inst *inst = uw_definition(function, value);
  if (!inst || c->steps++ > LARGEST_CONDITION)
    return;
  const uw_touch *read =
      inst->op == UW_LOAD ? touch_at(c->view, uw_index_of(value), UW_TOUCH_READ)
                          : NULL;
  if (read && read->owner != UW_OWNER_VARIABLE) {
    c->is_mixed |= c->member != UW_NONE && c->member != read->member;
    c->member = read->member;
    c->near |= c->values->of[read->member].near;
    c->tied |= c->values->of[read->member].tied;
  } else if (inst->op == UW_LOAD) {
    c->is_mixed = true;
    note_outer_load(c, c->body, inst);
  } else if (inst->op == UW_CALL) {
    note_test(c, uw_index_of(value));
  } else {
    for (uint32_t k = 0; k < uw_operand_count(inst); k++) {
      note_leaves(c, uw_operand(function, inst, k));
      if (inst->op == UW_PHI)
        note_leaves(
            c,
            uw_terminator(function, uw_incoming_block(function, inst, k))->a);
    }
  }
}

static int64_t extended(int64_t number, unsigned bits, bool with_sign) {
  if (!bits || bits >= 64)
    return number;
  uint64_t low = (uint64_t)number & ((UINT64_C(1) << bits) - 1);
  uint64_t sign = with_sign && bits > 1 ? UINT64_C(1) << (bits - 1) : 0;
  return (int64_t)((low ^ sign) - sign);
}

static uw_held compute(const uw_inst *inst, int64_t a, int64_t b) {
  uint64_t x = (uint64_t)a;
  uint64_t y = (uint64_t)b;
  uint64_t results[] = {[UW_ADD] = x + y,
                        [UW_SUB] = x - y,
                        [UW_AND] = x & y,
                        [UW_OR] = x | y,
                        [UW_XOR] = x ^ y,
                        [UW_SHL] = x << y % 64,
                        [UW_LSHR] =
                            (uint64_t)extended(a, inst->bits, false) >> y % 64,
                        [UW_ASHR] = a < 0 ? ~(~x >> y % 64) : x >> y % 64,
                        [UW_EQ] = a == b,
                        [UW_NE] = a != b,
                        [UW_SLT] = a < b,
                        [UW_SLE] = a <= b,
                        [UW_ULT] = x < y,
                        [UW_ULE] = x <= y,
                        [UW_ZEXT] = (uint64_t)extended(a, inst->key, false),
                        [UW_SEXT] = x,
                        [UW_TRUNC] = x};
  return (uw_held){true,
                   extended((int64_t)results[inst->op], inst->bits, true)};
}

/* In a new object, a member holds its one first value. Other memory is 0. */
static uw_held loaded(const condition *c, uint32_t load) {
  const uw_touch *read = touch_at(c->view, load, UW_TOUCH_READ);
  if (!read || c->held.known)
    return read ? c->held : (uw_held){true, 0};
  const uw_member_values *of = &c->values->of[read->member];
  return of->known.count && of->known.items->is_first
             ? (uw_held){true, of->known.items->number}
             : (uw_held){0};
}

static uw_held evaluate(const condition *c, uw_ref value, int depth) {
  const uw_inst *inst = uw_definition(c->body->function, value);
  if (!inst)
    return uw_held_in(c->body, value);
  if (inst->op == UW_LOAD)
    return loaded(c, uw_index_of(value));
  bool is_known_op = inst->op == UW_ADD || inst->op == UW_SUB ||
                     (inst->op >= UW_AND && inst->op <= UW_TRUNC);
  if (!is_known_op || depth > LARGEST_CONDITION / 2)
    return (uw_held){0};
  uw_held a = evaluate(c, inst->a, depth + 1);
  uw_held b = uw_is_cast(inst->op) ? a : evaluate(c, inst->b, depth + 1);
  if (a.known && b.known)
    return compute(inst, a.number, b.number);
  return (uw_held){.known = inst->op == UW_AND && !c->held.known &&
                            ((a.known && !a.number) || (b.known && !b.number))};
}

/* The successor that a terminator goes to, or UW_NONE. */
static uint32_t way_taken(const condition *c, const uw_inst *end) {
  const uw_function *function = c->body->function;
  uw_held value = evaluate(c, end->a, 0);
  if (!value.known)
    return UW_NONE;
  if (end->op == UW_BRANCH)
    return !value.number;
  for (uint32_t k = 1; k < end->list_count; k++)
    if (uw_held_in(c->body,
                   function->lists[end->list + end->list_count + k - 1])
            .number == value.number)
      return k;
  return 0;
}

static bool try_values(condition *c, const uw_inst *end, uw_way *ways) {
  const uw_member_values *of = &c->values->of[c->member];
  c->held = (uw_held){true, 0};
  if (way_taken(c, end) == UW_NONE)
    return false;
  for (uint32_t k = 0; k < end->list_count; k++)
    ways[k] = (uw_way){
        of->any,
        c->tied | (of->known.count && of->known.items->is_first ? c->near : 0)};
  for (uint32_t v = 0; v < of->known.count; v++) {
    c->held.number = of->known.items[v].number;
    uw_way *way = &ways[way_taken(c, end)];
    way->open |= of->known.items[v].mask;
    way->doubted &= ~of->known.items[v].mask;
  }
  return true;
}

void uw_find_ways(const uw_values *values, const uw_view *view, uint32_t block,
                  uw_way *ways) {
  condition c = {values, view, &view->places->body, .member = UW_NONE};
  const uw_inst *end = uw_terminator(c.body->function, block);
  if (end->op != UW_JUMP)
    note_leaves(&c, end->a);
  if (c.member != UW_NONE && !c.is_mixed && try_values(&c, end, ways))
    return;
  c.held.known = false;
  uint32_t first = c.tied | c.near ? way_taken(&c, end) : UW_NONE;
  uint64_t doubted = c.tied | (first == UW_NONE ? 0 : c.near);
  for (uint32_t k = 0; k < end->list_count; k++)
    ways[k] = (uw_way){
        UINT64_MAX,
        k == first || !doubted
            ? 0
            : doubted & ~uw_set_under_test(values->members, c.body, block, k)};
}

uint64_t uw_way_to_callee(const uw_values *values, const uw_view *view,
                          uint32_t call, uint32_t callee) {
  uw_ref pointer = view->places->body.function->insts[call].a;
  const uw_touch *read =
      uw_kind_of(pointer) == UW_REF_INST
          ? touch_at(view, uw_index_of(pointer), UW_TOUCH_READ)
          : NULL;
  if (!read)
    return UINT64_MAX;
  const uw_member_values *of = &values->of[read->member];
  uint64_t mask = of->any & ~of->tied;
  for (uint32_t v = 0; v < of->known.count; v++)
    if (of->known.items[v].number == uw_address_number(callee))
      mask |= of->known.items[v].mask;
  return mask;
}
