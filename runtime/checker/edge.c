#include "checker/edge.h"

#include "checker/facts.h"
#include "checker/suspicion.h"
#include "program/operands.h"

enum { JUMP_KEYS = 1 << 17 };

typedef struct edge {
  uw_walk *w;
  uint32_t from, to;
} edge;

static uw_term_id incoming(void *context, uw_term_id id) {
  const edge *e = context;
  uw_walk *w = e->w;
  uw_term term = uw_get(w, id);
  if (term.k < w->function->blocks[e->to])
    return id;
  if (term.op == UW_TERM_ROUND)
    return e->from < e->to ? uw_numeral(w->terms, 0) : uw_plus(w->terms, id, 1);
  const uw_inst *phi = &w->function->insts[term.k];
  uw_term_id value = phi->op == UW_PHI
                         ? uw_value(w, uw_incoming(w->function, phi, e->from))
                         : 0;
  return value ? value : uw_unknown_for(w->terms, id, UW_OWN_DATA);
}

/* A flag says whether the loop is to be entered at once, or gone round first.
 */
static bool pass_header(const edge *e, uw_flag flag, bool allowed) {
  uw_walk *w = e->w;
  uint32_t header = UW_NONE;
  uint32_t at = uw_find_flag(w, flag, &header);
  if (header != e->to)
    return true;
  uint64_t why = w->set.items[at].tag.why;
  uw_remove_constraint(&w->set, at);
  return allowed || uw_fail_for(w, why);
}

/* The first search reads only the elements of a loop's first round. */
static bool moves_read(const uw_walk *w, const uw_loop *loop,
                       const uw_fact *fact) {
  return !w->question.exact && !w->question.written && w->start != UW_NONE &&
         uw_get(w, fact->offset).atoms &&
         uw_in_loop(w->outline->shape, w->start, loop);
}

static bool pass_phis(edge *e) {
  uw_walk *w = e->w;
  const uw_loop *loop = w->outline->shape->loop[e->to];
  uw_fact fact;
  bool has_fact = uw_find_fact(w, &fact);
  if (!pass_header(e, UW_FLAG_NO_ROUND, e->from < e->to) ||
      !pass_header(e, UW_FLAG_SOME_ROUND, e->from >= e->to))
    return false;
  if (has_fact && loop && loop->header == e->to && e->from >= e->to &&
      (uw_loop_fills(w, loop, &fact) || moves_read(w, loop, &fact)) &&
      !uw_miss_narrowly(w, fact.why))
    return false;
  const uw_object *object =
      has_fact ? &w->track->objects.items[fact.object] : 0;
  const uw_inst *phi = object && object->kind == UW_OBJECT_VALUE
                           ? uw_definition(w->function, object->home)
                           : NULL;
  if (phi && phi->op == UW_PHI &&
      w->outline->shape->block_of[uw_index_of(object->home)] == e->to &&
      !uw_pass_events(w, uw_index_of(object->home),
                      uw_incoming(w->function, phi, e->from), UW_NONE))
    return false;
  return uw_substitute(
      &w->set,
      &(uw_rewriter){UW_KIND(UW_TERM_VALUE) | UW_KIND(UW_TERM_ROUND), incoming,
                     e},
      0);
}

static void switch_range(const edge *e, uw_term_id value, uw_range *range,
                         uw_tag *tag) {
  uw_walk *w = e->w;
  const uw_inst *end = &w->function->insts[w->inst];
  if (w->function->lists[end->list] != e->to) {
    uw_range_set(range, 1, 0);
    for (const uw_case *c = uw_first_case(w->outline, w->inst, e->to);
         c->inst == w->inst && c->block == e->to; c++)
      uw_range_add(range, c->value, c->value);
    return;
  }
  /* A range has few holes, so the cases are taken from what is still possible.
   */
  uw_range_fill(range, 64);
  if (end->list_count >= UW_RANGE_PARTS)
    tag->why |= uw_range_of(&w->set, value, true, range);
  range->zeros = range->ones = range->some = 0;
  for (const uw_case *c = uw_first_case(w->outline, w->inst, 0);
       c->inst == w->inst; c++)
    if (c->block != e->to)
      uw_range_remove(range, c->value, c->value);
}

/* An asm goto that is given the same operands is taken to jump the same way. */
static bool pass_jump(const edge *e, const uw_inst *end) {
  uw_walk *w = e->w;
  uw_fact fact;
  if (!w->inst || end[-1].op != UW_CALL || end[-1].a)
    return !uw_find_fact(w, &fact) ||
           uw_cast_doubt(w, UW_DOUBT_TARGET, fact.why);
  uw_term_id choice = uw_numeral(
      w->terms, (int64_t)uw_site_key((uw_site){w->question.function, w->inst}));
  choice = uw_opaque(w->terms, JUMP_KEYS, 32, choice, choice);
  for (uint32_t k = 0; k < uw_pair_count(&end[-1]); k++)
    choice = uw_opaque(w->terms, JUMP_KEYS, 32, choice,
                       uw_value(w, uw_argument(w->function, &end[-1], k)));
  return w->question.written ||
         uw_assume_between(&w->set, choice, e->to, e->to, (uw_tag){0});
}

/* A count that stops a loop at once is taken to be zero, not negative. */
static bool assume_empty_count(uw_walk *w, const uw_inst *end, uw_tag tag) {
  const uw_inst *test = uw_definition(w->function, end->a);
  if (!test || test->op != UW_SLT ||
      uw_get(w, uw_value(w, test->a)).op != UW_TERM_ROUND ||
      uw_get(w, uw_value(w, test->b)).op == UW_TERM_SUM)
    return true;
  tag.doubt = 0;
  return uw_assume_between(&w->set, uw_value(w, test->b), 0, INT64_MAX, tag);
}

/* A size plus a number does not wrap around, so `length + 1` is not 0. */
static bool assume_no_wrap(uw_walk *w, const uw_inst *end) {
  const uw_inst *test = uw_definition(w->function, end->a);
  for (int side = 0;
       side < 2 && test && (test->op == UW_EQ || test->op == UW_NE); side++) {
    uw_ref operand = side ? test->b : test->a;
    const uw_inst *sum = uw_definition(w->function, operand);
    int64_t added = 0;
    if (sum && sum->op == UW_ADD && !(sum->flags & UW_NO_WRAP) &&
        sum->bits == uw_pointer_bits(w) &&
        uw_is_number(w->terms, uw_value(w, sum->b), &added) && added > 0 &&
        !uw_assume_outside(&w->set, uw_value(w, operand), 0, 0,
                           (uw_tag){.incidental = true}))
      return false;
  }
  return true;
}

static bool pass_terminator(const edge *e) {
  uw_walk *w = e->w;
  const uw_inst *end = &w->function->insts[w->inst];
  const uint32_t *ways = &w->function->lists[end->list];
  if (end->list_count < 2 || (end->op == UW_BRANCH && ways[0] == ways[1]))
    return true;
  if (end->op == UW_JUMP)
    return pass_jump(e, end);
  uw_term_id value = uw_value(w, end->a);
  uw_tag tag = {0};
  if (!uw_vet_guess(w, e->to, value, &tag))
    return false;
  uw_range range;
  uw_range_set(&range, ways[0] == e->to, ways[0] == e->to);
  if (end->op == UW_SWITCH)
    switch_range(e, value, &range, &tag);
  uint32_t header = UW_NONE;
  uw_find_flag(w, UW_FLAG_NO_ROUND, &header);
  return uw_assume_and_log(w, value, &range, tag) && assume_no_wrap(w, end) &&
         (header != e->from || end->op != UW_BRANCH || ways[0] == e->to ||
          assume_empty_count(w, end, tag));
}

bool uw_pass_edge(uw_walk *w) {
  const uw_shape *shape = w->outline->shape;
  uint32_t way = uw_choose(w, uw_pred_count(shape, w->block));
  edge e = {w, uw_preds(shape, w->block)[way], w->block};
  if (!pass_phis(&e))
    return false;
  w->block = e.from;
  w->inst = w->function->blocks[e.from + 1] - 1;
  if (w->track)
    uw_record(w, (uw_step){UW_STEP_EDGE, w->inst, e.to, 0, NULL});
  return pass_terminator(&e);
}
