/* From a query's hits to findings.
 *
 * A hit is checked twice more before anyone sees it. If its path guessed at the
 * work of a function that was stepped over, the query runs again and enters
 * that function. If it guessed at the root's parameters, it runs again from
 * each of the root's callers. A last run looks for a path on which the read is
 * of written bits, and the finding is definite if there is none. */
#include "analysis/qualify/verdict.h"

#include <string.h>

enum {
  STEPS_ON_STACK = 1200,
  STEPS_ON_HEAP = 500,
  STEPS_A_BLOCK = 8,
  FEW_CALLS = 3,
  BLOCKS_FROM_AFAR = 200,
  SMALL_SEARCH = 250,
  MOST_REOPENINGS = 8,
  OPENED_A_RUN = 12,
  LARGEST_OPENED = 1500, /* instructions */
  MOST_CALLERS = 8,
  CALLER_LEVELS = 4,
  MOST_CONTEXTS = 24,
  EXACT_STEPS = 1500,
  STEPS_A_CONTEXT = 200,
  EXACT_LEVELS = 3,
  TERM_DEPTH = 6
};

typedef struct judge {
  const uw_survey *survey;
  uw_worker *worker;
  uw_job *job;
  uw_map opened;
  uint32_t contexts; /* callers asked so far */
} judge;

/* A hit, and the query whose terms and frames it speaks of. */
typedef struct evidence {
  uw_query *q; /* NULL if the hit is refuted */
  uw_hit hit;
} evidence;

const uw_site *uw_extend_chain(uw_arena *arena, uw_site call,
                               const uw_site *chain, uint32_t length) {
  uw_site *longer = UW_NEW(arena, uw_site, length + 1);
  longer[0] = call;
  if (length)
    memcpy(longer + 1, chain, length * sizeof *chain);
  return longer;
}

/* A search gets enough to cross the functions on its chain, however large. */
static uint64_t budget_for(const uw_query *q) {
  const uw_entity *entities = q->survey->program->entities;
  if (q->survey->options->budget)
    return q->survey->options->budget;
  uint64_t blocks = entities[q->candidate.site.function].function->block_count;
  for (uint32_t i = 0; i < q->chain_length; i++)
    blocks += entities[q->chain[i].function].function->block_count;
  /* A block that has come up through many calls is followed only so far. */
  if (q->candidate.kind == UW_HEAP && q->chain_length > FEW_CALLS)
    blocks = (uint64_t)uw_min((int64_t)blocks, BLOCKS_FROM_AFAR);
  return q->candidate.kind == UW_HEAP
             ? STEPS_ON_HEAP + STEPS_A_BLOCK / 2 * blocks
             : STEPS_ON_STACK + STEPS_A_BLOCK * blocks;
}

static void open_callee(uw_query *q, uint32_t callee, uint32_t *opened) {
  if (*opened == OPENED_A_RUN ||
      q->survey->program->entities[callee].function->inst_count >
          LARGEST_OPENED)
    return;
  uint32_t *slot = uw_map_slot(q->arena, q->opened, callee);
  *opened += !*slot;
  *slot = 1;
}

static void open_behind(uw_query *q, uw_term_id id, int depth,
                        uint32_t *opened) {
  uw_term term = uw_get(q, id);
  if (!(term.flags & UW_FROM_SKIPPED) || !depth)
    return;
  if (term.op == UW_TERM_SYMBOL && term.k > 0 &&
      term.k <= q->survey->program->entity_count &&
      uw_body_of(q->survey, (uint32_t)term.k - 1))
    open_callee(q, (uint32_t)term.k - 1, opened);
  if (uw_is_compound(term.op) || term.op == UW_TERM_LOADED) {
    open_behind(q, term.a, depth - 1, opened);
    open_behind(q, term.b, depth - 1, opened);
  }
}

/* More context can lift a doubt in a small search. In a large one it only adds
 * guesses, and is not worth its steps. */
static bool may_be_shown(const uw_query *q, const uw_hit *hit) {
  return !hit->doubt || q->first_cost < SMALL_SEARCH;
}

/* Returns whether any callee is newly opened. */
static bool open_guesses(uw_query *q) {
  uint32_t opened = 0;
  for (uint32_t h = 0; h < q->hits.count; h++)
    for (const uw_event *e =
             may_be_shown(q, &q->hits.items[h]) ? q->hits.items[h].trace : NULL;
         e; e = e->before)
      if (e->kind == UW_EVENT_GUESS)
        open_behind(q, e->term, TERM_DEPTH, &opened);
      else if (e->kind == UW_EVENT_SKIP)
        open_callee(q, e->detail, &opened);
  return opened;
}

static bool is_complete(const uw_query *q) {
  return q->finished || (q->steps_left && !q->search.lossy);
}

static bool has_sure_hit(const uw_query *q) {
  for (uint32_t h = 0; h < q->hits.count; h++)
    if (!q->hits.items[h].doubt)
      return true;
  return false;
}

/* Runs a query until its hits depend on no callee that could be entered. A run
 * that finds nothing before its budget ends refutes nothing, and one that has
 * dropped paths leaves a doubt. */
static void investigate(uw_query *q) {
  uw_query_run(q, budget_for(q));
  q->first_cost = q->steps_given - q->steps_left;
  for (int n = 0; n < MOST_REOPENINGS && open_guesses(q); n++) {
    uw_query before = *q;
    bool sure = has_sure_hit(q);
    uw_query_run(q, budget_for(q));
    if (!q->steps_left && (!q->hits.count || (sure && !has_sure_hit(q)))) {
      q->hits = before.hits;
      return;
    }
    if (q->search.lossy && !q->hits.count) {
      q->hits = before.hits;
      for (uint32_t h = 0; h < q->hits.count; h++)
        q->hits.items[h].doubt = UW_DOUBT_BUDGET;
      return;
    }
  }
}

static bool depends_on_callers(const uw_query *q, const uw_hit *hit) {
  for (const uw_event *e = hit->trace; e; e = e->before)
    if (e->kind == UW_EVENT_GUESS && uw_get(q, e->term).flags & UW_FROM_UNSEEN)
      return true;
  return hit->doubt == UW_DOUBT_LENGTH;
}

static bool same_read(const uw_hit *a, const uw_hit *b) {
  return a->read.frame->entity == b->read.frame->entity &&
         a->read.inst == b->read.inst;
}

/* The best hit of `q` that can stand for `wanted`. A scalar has one cause, so
 * any read of it will do. */
static evidence matching_hit(uw_query *q, const uw_hit *wanted) {
  evidence best = {0};
  for (uint32_t h = 0; h < q->hits.count; h++) {
    const uw_hit *hit = &q->hits.items[h];
    bool same = same_read(hit, wanted);
    if ((same ||
         (q->candidate.kind == UW_SCALAR && q->finished && !hit->doubt)) &&
        (!best.q || (best.hit.doubt && !hit->doubt)))
      best = (evidence){q, *hit};
  }
  return best;
}

static evidence ask_callers(judge *j, evidence found, int levels);

static evidence ask_caller(judge *j, const evidence *found, uw_site call,
                           int levels) {
  const uw_query *inner = found->q;
  uw_query *q = uw_query_new(
      j->survey, j->worker, &j->opened, inner->candidate,
      uw_extend_chain(inner->arena, call, inner->chain, inner->chain_length),
      inner->chain_length + 1, false);
  j->contexts++;
  investigate(q);
  evidence there = matching_hit(q, &found->hit);
  if (there.q)
    return ask_callers(j, there, levels - 1);
  return is_complete(q) ? there : *found;
}

/* Returns the best that any calling context makes of a hit. */
static evidence ask_callers(judge *j, evidence found, int levels) {
  const uw_calls *calls = &j->survey->calls;
  uint32_t root = found.q->root->entity;
  const uw_node *node = &calls->nodes[root];
  bool entry = uw_is_entry(calls, root) || !node->caller_count;
  if (!levels || (entry && !found.hit.doubt) ||
      !may_be_shown(found.q, &found.hit) ||
      !depends_on_callers(found.q, &found.hit))
    return found;
  evidence best = entry ? found : (evidence){0};
  for (uint32_t c = 0; c < node->caller_count; c++) {
    uw_site call = calls->callers[node->first_caller + c];
    if (c == MOST_CALLERS || j->contexts == MOST_CONTEXTS) {
      /* All the callers asked so far rule it out, and the rest probably do. */
      if (c && !best.q && !found.hit.doubt)
        found.hit.doubt = UW_DOUBT_BUDGET;
      return best.q ? best : found;
    }
    /* A function that calls itself is asked once. */
    evidence there = call.function == root && found.q->chain_length
                         ? (evidence){0}
                         : ask_caller(j, &found, call, levels);
    if (there.q && !there.hit.doubt)
      return there;
    if (!best.q)
      best = there;
  }
  return best;
}

/* No write at all can come before the read, whatever the path or the caller. */
static bool is_never_written(const uw_hit *hit) {
  const uw_function *function = hit->read.frame->function;
  const uw_inst *read = uw_inst_at(hit->read);
  return read->op == UW_READ &&
         uw_definition(function, read->a)->op == UW_UNSET &&
         !(function->locals[read->key].flags & UW_LOCAL_RESULT);
}

static bool skips_any_write(const uw_query *q, const uw_hit *hit) {
  for (const uw_event *e = hit->trace; e && e->kind != UW_EVENT_SEED;
       e = e->before)
    if (e->kind == UW_EVENT_GUESS && uw_skips_write(q, e, hit))
      return true;
  return false;
}

/* A callee that allocates only when it must leaves other blocks to be read. */
static bool is_allocated_on_demand(const uw_hit *hit) {
  const uw_event *seed = hit->trace;
  while (seed && seed->kind != UW_EVENT_SEED)
    seed = seed->before;
  for (const uw_event *e = seed;
       e && e->point.frame->depth > hit->read.frame->depth; e = e->before)
    if (e->kind == UW_EVENT_GUESS && uw_guards(e, seed->point))
      return true;
  return false;
}

static bool is_definite(uw_query *q, const uw_hit *hit) {
  const uw_function *function = hit->read.frame->function;
  const uw_inst *read = uw_inst_at(hit->read);
  if (hit->doubt == UW_DOUBT_LENGTH || hit->doubt == UW_DOUBT_PADDING ||
      hit->doubt == UW_DOUBT_TAG || (read->op != UW_READ && !hit->cause.object))
    return false;
  /* Whether a missing result matters is up to the caller. */
  if (hit->local != UW_NONE &&
      function->locals[hit->local].flags & UW_LOCAL_RESULT &&
      !hit->read.frame->parent)
    return false;
  /* Writes to arrays are followed too loosely to prove that none comes first.
   */
  if (hit->doubt && (q->first_cost >= budget_for(q) ||
                     (hit->of_element && (skips_any_write(q, hit) ||
                                          is_allocated_on_demand(hit)))))
    return false;
  q->target = hit;
  uw_query_run(q, budget_for(q));
  q->target = NULL;
  return !q->target_written && is_complete(q);
}

static bool follows_return(const uw_hit *hit) {
  const uw_event *e = hit->trace;
  while (e && e->kind != UW_EVENT_SEED &&
         (e->kind != UW_EVENT_RETURN || e->point.frame->level != UW_NONE))
    e = e->before;
  return e && e->kind == UW_EVENT_RETURN;
}

/* Copies of the same bits of the candidate have one cause, wherever they lie.
 * So have the many gaps that a callee leaves by giving up early. */
static bool same_cause(const uw_hit *a, const uw_hit *b, const uw_query *q) {
  return q->candidate.kind == UW_SCALAR ||
         (follows_return(a) && follows_return(b)) ||
         (a->cause.low - a->cause.drift < b->cause.high - b->cause.drift &&
          b->cause.low - b->cause.drift < a->cause.high - a->cause.drift);
}

static void add_draft(judge *j, uw_query *q, const uw_hit *hit,
                      uw_level level) {
  if (level <= j->survey->options->level)
    UW_PUSH(&j->worker->results, j->job->drafts, uw_explain(q, hit, level));
}

/* Whether no likely run makes any such read, once each loop is gone round
 * exactly. */
static bool is_refuted_exactly(judge *j, const evidence *found) {
  if (!found->hit.widened || found->hit.doubt)
    return false;
  uw_query *q =
      uw_query_new(j->survey, j->worker, &j->opened, found->q->candidate,
                   found->q->chain, found->q->chain_length, false);
  q->exact = q->refuting = true;
  uw_query_run(q, budget_for(q));
  return !q->hits.count && is_complete(q);
}

/* Returns whether the hit is shown by default. */
static bool settle(judge *j, uw_query *q, const uw_hit *hit, bool repeated) {
  if (repeated && j->survey->options->level != UW_UNPROVEN)
    return false;
  if (!repeated && is_never_written(hit)) {
    add_draft(j, q, hit, UW_DEFINITE);
    return true;
  }
  evidence found = ask_callers(j, (evidence){q, *hit}, CALLER_LEVELS);
  if (!found.q)
    return false;
  bool refuted = is_refuted_exactly(j, &found);
  if (refuted)
    found.hit.doubt = UW_DOUBT_NO_MATCH;
  uw_level level = found.hit.doubt ? UW_UNPROVEN : UW_MAYBE;
  if (repeated) {
    found.hit.doubt = UW_DOUBT_SAME_CAUSE;
    level = UW_UNPROVEN;
  } else if (!refuted && same_read(&found.hit, hit) &&
             found.hit.doubt != UW_DOUBT_BUDGET && is_definite(q, hit)) {
    level = UW_DEFINITE;
  }
  /* A caller that only confirms a sure hit adds nothing to its story. */
  if (!hit->doubt && level != UW_UNPROVEN && same_read(&found.hit, hit))
    found = (evidence){q, *hit};
  add_draft(j, found.q, &found.hit, level);
  return level != UW_UNPROVEN;
}

/* Reports the first read of a scalar that a search could not decide. */
static void concede(judge *j, uw_query *q) {
  const uw_function *function = q->root->function;

  for (uint32_t i = q->candidate.site.inst; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if (inst->op != UW_READ || inst->key != q->candidate.local)
      continue;
    uw_event event = {
        NULL, UW_EVENT_SEED, {q->root, q->candidate.site.inst}, 0, 0};
    uw_hit hit = {.read = {q->root, i},
                  .argument = UW_NONE,
                  .local = inst->key,
                  .doubt = UW_DOUBT_BUDGET,
                  .trace = &event};
    add_draft(j, q, &hit,
              is_never_written(&hit) && !q->steps_left ? UW_DEFINITE
                                                       : UW_UNPROVEN);
    return;
  }
}

/* Runs an exact search under a chain, and under longer ones if it needs what
 * the callers know. Returns whether it found a read. */
static bool search_exactly(judge *j, const uw_site *chain, uint32_t length,
                           int levels, uint64_t *steps) {
  uw_query *q = uw_query_new(j->survey, j->worker, &j->opened,
                             j->job->candidate, chain, length, false);
  q->exact = true;
  uw_query_run(q, *steps);
  *steps = (uint64_t)uw_max(
      uw_min((int64_t)*steps, (int64_t)q->steps_left) - STEPS_A_CONTEXT, 0);
  if (q->hits.count) {
    add_draft(j, q, &q->hits.items[0], UW_MAYBE);
    return true;
  }
  const uw_calls *calls = &j->survey->calls;
  const uw_node *node = &calls->nodes[q->root->entity];
  for (uint32_t c = 0; levels && (q->blinded || q->outlives) && *steps &&
                       c < node->caller_count;
       c++) {
    uw_site call = calls->callers[node->first_caller + c];
    if (call.function != q->root->entity &&
        search_exactly(j, uw_extend_chain(q->arena, call, chain, length),
                       length + 1, levels - 1, steps))
      return true;
  }
  return false;
}

void uw_judge(const uw_survey *survey, uw_worker *worker, uw_job *job) {
  judge j = {.survey = survey, .worker = worker, .job = job};
  uw_query *q = uw_query_new(survey, worker, &j.opened, job->candidate,
                             job->chain, job->chain_length, true);
  investigate(q);
  job->steps = q->steps_given - q->steps_left;
  if (q->start && q->hits.count) {
    uw_query *whole = uw_query_new(survey, worker, &j.opened, job->candidate,
                                   job->chain, job->chain_length, false);
    investigate(whole);
    if (whole->hits.count || is_complete(whole))
      q = whole;
  }
  job->outlives = q->outlives;
  job->untouched = q->untouched;
  job->exhausted = !q->steps_left;
  worker->counts[UW_COUNT_EXHAUSTED] += job->exhausted;
  worker->counts[UW_COUNT_CROWDED] += q->search.lossy;
  if (!q->hits.count && !is_complete(q) && !job->chain_length &&
      job->candidate.kind == UW_SCALAR)
    concede(&j, q);

  const uw_hit *hits = q->hits.items;
  uint32_t count = q->hits.count;
  bool *shown = UW_NEW(q->arena, bool, count);
  bool any_shown = false;
  for (int doubted = 0; doubted < 2; doubted++)
    for (uint32_t h = 0; h < count; h++) {
      bool repeated = false;
      if ((hits[h].doubt != UW_NO_DOUBT) != doubted)
        continue;
      for (uint32_t other = 0; other < count; other++)
        repeated |= shown[other] && same_cause(&hits[h], &hits[other], q);
      shown[h] = settle(&j, q, &hits[h], repeated);
      any_shown |= shown[h];
    }
  uint64_t steps =
      survey->options->budget ? survey->options->budget : EXACT_STEPS;
  if (q->rounded && !any_shown && !job->exhausted)
    search_exactly(&j, job->chain, job->chain_length, EXACT_LEVELS, &steps);
}
