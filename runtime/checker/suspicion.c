#include "checker/suspicion.h"

#include "checker/facts.h"
#include "program/operands.h"

/* A way out of a branch, on a path that still has its fact. */
typedef struct guess {
  uw_walk *w;
  const uw_shape *shape;
  const uw_inst *end;
  uint32_t from, to;
  uw_term_id condition;
  uw_fact fact;
} guess;

/* For a variable, each phi stands for the writes before it. */
static bool writes(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  if (w->track->objects.items[fact->object].kind == UW_OBJECT_VALUE)
    return event->chosen;
  return event->kind <= UW_EVENT_YIELD ? event->at.object == fact->object
                                       : uw_may_write(w, event, fact);
}

typedef bool event_test(uw_walk *w, const uw_event *event, const uw_fact *fact);

static bool scan_loop(uw_walk *w, const uw_loop *loop, const uw_fact *fact,
                      event_test *test) {
  const uw_track *track = w->track;
  const uw_shape *shape = w->outline->shape;
  for (uint32_t e = uw_first_event(track, w->function->blocks[loop->header]);
       e < track->events.count &&
       track->events.items[e].inst < w->function->blocks[loop->last + 1];
       e++)
    if (uw_in_loop(shape, shape->block_of[track->events.items[e].inst], loop) &&
        test(w, &track->events.items[e], fact))
      return true;
  return false;
}

/* A string that is built piece by piece is unwritten if there is no piece. */
static bool appends(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  return fact->offset == uw_numeral(w->terms, 0) &&
         fact->style != UW_READ_AS_WORD && event->kind != UW_EVENT_READ &&
         (event->action ? uw_action_at(w, event).string
                        : event->at.path.length > 0);
}

static bool is_piece(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  return event->at.object == fact->object && !event->at.fixed &&
         appends(w, event, fact);
}

static bool is_indexed(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  const uw_access *at = event->from ? event->from : &event->at;
  return at->object == fact->object && !at->fixed && !appends(w, event, fact);
}

static bool fills(uw_walk *w, const uw_event *event, const uw_fact *fact) {
  return !event->at.fixed && !appends(w, event, fact) &&
         uw_may_write(w, event, fact);
}

/* A loop may hold most of a function, so each scan is made once. */
typedef enum scan {
  FOR_WRITES,
  FOR_INDEXES,
  FOR_FILLS,
  FOR_PIECES,
  SCAN_COUNT
} scan;

static bool loop_has(uw_walk *w, const uw_loop *loop, const uw_fact *fact,
                     scan kind) {
  static event_test *const tests[SCAN_COUNT] = {[FOR_WRITES] = writes,
                                                [FOR_INDEXES] = is_indexed,
                                                [FOR_FILLS] = fills,
                                                [FOR_PIECES] = is_piece};
  uint64_t key =
      ((uint64_t)loop->header << 32 | uw_fact_term(w, fact)) * SCAN_COUNT +
      kind;
  uint32_t *known = uw_map_slot(w->arena, &w->scanned, key);
  if (!*known)
    *known = 1 + scan_loop(w, loop, fact, tests[kind]);
  return *known == 2;
}

bool uw_loop_fills(uw_walk *w, const uw_loop *loop, const uw_fact *fact) {
  return !w->question.written && loop_has(w, loop, fact, FOR_FILLS);
}

static bool writes_under(const guess *g, uint32_t block) {
  const uw_track *track = g->w->track;
  for (uint32_t e = uw_first_event(track, g->w->function->blocks[block + 1]);
       e < track->events.count; e++)
    if (uw_dominates(&g->shape->flow, block,
                     g->shape->block_of[track->events.items[e].inst]) &&
        writes(g->w, &track->events.items[e], &g->fact))
      return true;
  return false;
}

/* A variable's phi may lie past the branch's own part of the function. */
static bool may_skip_write(const guess *g, uint32_t block) {
  return g->w->track->objects.items[g->fact.object].kind == UW_OBJECT_VALUE ||
         writes_under(g, block);
}

/* Most loops over a program's own data run at least once:
 *   for (i = 0; i < n; i++) last = a[i];
 *   return last;
 * So the path is split by whether the loop has gone round. */
static void split_loop(const guess *g) {
  const uw_loop *loop = g->shape->loop[g->from];
  if (loop && loop->first_exit == g->from && loop->latch != g->from &&
      !uw_in_loop(g->shape, g->to, loop) &&
      loop_has(g->w, loop, &g->fact, FOR_WRITES))
    uw_set_flag(g->w,
                uw_choose(g->w, 2) ? UW_FLAG_SOME_ROUND : UW_FLAG_NO_ROUND,
                loop->header, g->fact.why);
}

/* The value that a branch compares with a number, or 0. */
static uw_term_id compared_value(const guess *g, uint32_t block) {
  uw_walk *w = g->w;
  const uw_inst *end = uw_terminator(w->function, block);
  const uw_inst *test = uw_definition(w->function, end->a);
  if (end->op != UW_BRANCH || !test || test->op != UW_EQ ||
      uw_kind_of(test->b) != UW_REF_SMALL)
    return 0;
  return uw_peek(&w->operands, uw_value(w, test->a),
                 w->function->blocks[block + 1] - 1);
}

/* Each case of a switch, or of a chain of `else if`, writes the variable:
 *   if (kind == 1) size = 8; else if (kind == 2) size = 16; */
static bool matches_no_case(const guess *g) {
  const uw_function *function = g->w->function;
  const uint32_t *ways = &function->lists[g->end->list];
  bool joins = uw_pred_count(g->shape, g->to) > 1;
  if (g->end->op == UW_SWITCH)
    return ways[0] == g->to &&
           (joins || g->end->flags & UW_COVERS_ENUM ||
            function->insts[function->blocks[g->to]].op == UW_JUMP) &&
           may_skip_write(g, g->from);
  if (!joins || ways[1] != g->to || uw_pred_count(g->shape, g->from) != 1)
    return false;
  uint32_t before = *uw_preds(g->shape, g->from);
  const uw_inst *earlier = uw_terminator(function, before);
  uw_term_id value = compared_value(g, g->from);
  return value && value == compared_value(g, before) &&
         function->lists[earlier->list + 1] == g->from &&
         function->lists[earlier->list] != ways[0] && may_skip_write(g, before);
}

static bool guards_read(const guess *g) {
  return g->w->start != UW_NONE && uw_pred_count(g->shape, g->to) == 1 &&
         uw_dominates(&g->shape->flow, g->to, g->w->start);
}

static bool tests_memory(const guess *g) {
  uint32_t latest = uw_get(g->w, g->condition).latest;
  return latest && g->w->function->insts[latest - 1].op == UW_LOAD;
}

static bool tests_subject(const guess *g) {
  const uw_track *track = g->w->track;
  uint32_t latest = uw_get(g->w, g->condition).latest;
  if (!tests_memory(g))
    return false;
  const uw_event *event = uw_event_at(track, latest - 1);
  return event && event->at.object == g->fact.object;
}

static uw_doubt doubt_about(const guess *g, uint64_t *why) {
  uw_walk *w = g->w;
  const uw_loop *loop = g->shape->loop[g->from];
  bool on_heap = w->track->on_heap || w->question.on_heap;
  uint32_t detail = UW_DOUBT_EMPTY_LOOP;
  uint32_t flag = uw_find_flag(w, UW_FLAG_WARY, &detail);
  flag = flag == UW_NONE ? uw_find_flag(w, UW_FLAG_NO_ROUND, NULL) : flag;
  if (flag != UW_NONE) {
    *why |= w->set.items[flag].tag.why;
    return (uw_doubt)detail;
  }
  if (matches_no_case(g))
    return UW_DOUBT_NO_CASE;
  if (w->track->open_array ||
      (loop && loop_has(w, loop, &g->fact, FOR_INDEXES)))
    return UW_DOUBT_UNFILLED;
  if (loop && loop_has(w, loop, &g->fact, FOR_PIECES))
    return UW_DOUBT_NO_MATCH;
  /* One member says whether another is set: if (c->valid & 2) use(c->mode); */
  if (guards_read(g))
    return on_heap                     ? UW_DOUBT_UNRELATED
           : !loop && tests_subject(g) ? UW_DOUBT_TAG
                                       : UW_NO_DOUBT;
  return on_heap && writes_under(g, g->from) ? UW_HALF_DOUBT_SKIP : UW_NO_DOUBT;
}

/* Once the fact is born, a branch matters only if it contradicts the rest. So
 * do those of a callee that is asked for a value, unless it is a mere test. */
static bool is_incidental(const uw_walk *w) {
  if (w->question.exact && uw_find_flag(w, UW_FLAG_PARTLY, NULL) != UW_NONE)
    return false;
  if (w->question.kind <= UW_ASK_PROBE || w->question.kind == UW_ASK_SITE)
    return true;
  return !w->track &&
         !(uw_behaviour_of(w->terms->effects, w->question.function) &
           UW_WRITES_NOTHING);
}

bool uw_vet_guess(uw_walk *w, uint32_t to, uw_term_id condition, uw_tag *tag) {
  guess g = {w,
             w->outline->shape,
             &w->function->insts[w->inst],
             w->block,
             to,
             condition,
             {0}};
  if (!uw_find_fact(w, &g.fact)) {
    tag->incidental = is_incidental(w);
    return true;
  }
  if (w->question.written)
    return true;
  split_loop(&g);
  uint64_t why = g.fact.why;
  uw_doubt doubt = doubt_about(&g, &why);
  if (doubt)
    *tag = uw_suspect(w, doubt, why);

  /* An enum holds one of its enumerators, even if it comes from input. */
  return doubt != UW_DOUBT_NO_CASE || !(g.end->flags & UW_COVERS_ENUM) ||
         uw_cast_doubt(w, doubt, why);
}
