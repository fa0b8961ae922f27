/* The checker from end to end: survey, stage one, stage two, findings.
 *
 * Both stages run in waves of independent tasks. Stage one's waves climb the
 * call graph. Stage two's first wave is the candidates, and each later wave
 * follows the facts that outlived a root into that root's callers. Results are
 * gathered in task order, so they do not depend on the number of threads. */
#include "unwritten/check.h"

#include "analysis/qualify/verdict.h"
#include "support/parallel.h"

enum {
  MOST_LIFTS = 4,
  MOST_WRAPPERS = 8,
  CALLERS_A_LIFT = 8,
  STEPS_A_LIFT = 800, /* what the callers may spend on repeating the root */
  SMALL_WAVE = 8,     /* not worth starting threads for */
  CACHED_INSTRUCTIONS = 1 << 21
};

typedef struct checker {
  uw_arena arena;
  uw_survey survey;
  unsigned threads;
  uw_worker *workers;
  const uint32_t *wave;      /* stage one's functions */
  uw_candidates *candidates; /* by rank */
  UW_VECTOR(uw_job) jobs;
  uw_drafts drafts;
  uw_findings *findings;
} checker;

typedef void task_body(checker *c, uw_worker *worker, size_t task);

typedef struct wave {
  checker *c;
  task_body *body;
} wave;

static bool run_task(void *context, size_t task, unsigned index) {
  const wave *w = context;
  uw_worker *worker = &w->c->workers[index];
  jmp_buf escape;
  worker->results.escape = worker->scratch.escape = worker->cache.escape =
      &escape;
  if (setjmp(escape))
    return false;
  w->body(w->c, worker, task);
  uw_arena_reset(&worker->scratch);
  return true;
}

static void run_wave(checker *c, size_t count, task_body *body) {
  wave w = {c, body};
  if (!uw_parallel(count < SMALL_WAVE ? 1 : c->threads, count, run_task, &w))
    uw_out_of_memory(&c->arena);
}

static void screen_function(checker *c, uw_worker *worker, size_t task) {
  uint32_t function = c->wave[task];
  uw_candidates *candidates =
      &c->candidates[c->survey.calls.nodes[function].rank];
  worker->counts[UW_COUNT_UNKNOWN_CALL] += uw_screen(
      &worker->results, &worker->scratch, &c->survey, function, candidates);
  worker->counts[UW_COUNT_FUNCTIONS]++;
  worker->counts[UW_COUNT_INSTRUCTIONS] +=
      c->survey.program->entities[function].function->inst_count;
  worker->counts[UW_COUNT_CANDIDATES] += candidates->count;
}

/* A function's wave comes after those of its callees of lower rank. */
static void stage_one(checker *c) {
  const uw_calls *calls = &c->survey.calls;
  uint32_t count = calls->order.count;
  uint32_t *height = UW_NEW(&c->arena, uint32_t, count);
  uint32_t *first = UW_NEW(&c->arena, uint32_t, count + 2);
  uint32_t *sorted = UW_NEW(&c->arena, uint32_t, count);
  for (uint32_t r = 0; r < count; r++) {
    const uw_node *node = &calls->nodes[calls->order.items[r]];
    for (uint32_t k = 0; k < node->callee_count; k++) {
      uint32_t callee = calls->callees[node->first_callee + k];
      uint32_t rank = calls->nodes[callee].rank;
      if (uw_body_of(&c->survey, callee) && rank < r &&
          height[rank] >= height[r])
        height[r] = height[rank] + 1;
    }
    first[height[r] + 2]++;
  }
  for (uint32_t h = 0; h < count; h++)
    first[h + 2] += first[h + 1];
  for (uint32_t r = 0; r < count; r++)
    sorted[first[height[r] + 1]++] = calls->order.items[r];
  c->candidates = UW_NEW(&c->arena, uw_candidates, count);
  for (uint32_t h = 0; first[h] < count; h++) {
    c->wave = sorted + first[h];
    run_wave(c, first[h + 1] - first[h], screen_function);
  }
  for (uint32_t r = 0; r < count; r++)
    for (uint32_t k = 0; k < c->candidates[r].count; k++)
      UW_PUSH(&c->arena, c->jobs,
              (uw_job){.candidate = c->candidates[r].items[k]});
}

static void judge_job(checker *c, uw_worker *worker, size_t task) {
  if (worker->cached_insts > CACHED_INSTRUCTIONS) {
    uw_arena_reset(&worker->cache);
    worker->shape_index = (uw_map){0};
    worker->shapes.items = NULL;
    worker->shapes.count = worker->shapes.capacity = 0;
    worker->cached_insts = 0;
  }
  uw_judge(&c->survey, worker, &c->jobs.items[task]);
}

/* A function that calls itself is asked once, since it may use what it makes.
 */
static bool repeats_chain(const uw_job *job, uint32_t function) {
  for (uint32_t i = 1; i < job->chain_length; i++)
    if (job->chain[i].function == function)
      return true;
  return function == job->candidate.site.function &&
         (job->chain_length || job->candidate.kind != UW_HEAP);
}

/* Every caller of an allocation wrapper has an object of its own, and is asked.
 * Callers of a constructor mostly repeat one another, so only some are. */
static void lift(checker *c, const uw_job *job) {
  const uw_calls *calls = &c->survey.calls;
  uint32_t root =
      job->chain_length ? job->chain[0].function : job->candidate.site.function;
  const uw_node *node = &calls->nodes[root];
  bool wraps =
      job->untouched && !job->lifts && job->chain_length < MOST_WRAPPERS;
  uint32_t count = node->model ? 0 : node->caller_count;
  uint32_t allowed = wraps ? count : (uint32_t)CALLERS_A_LIFT >> job->lifts;
  if (!wraps)
    allowed = job->lifts == MOST_LIFTS
                  ? 0
                  : (uint32_t)uw_min(allowed, (STEPS_A_LIFT >> job->lifts) /
                                                  (int64_t)(job->steps + 1));
  c->workers->counts[UW_COUNT_CALLERS] += count > allowed;
  for (uint32_t k = 0; k < count && k < allowed; k++) {
    uw_site call = calls->callers[node->first_caller + k];
    if (!repeats_chain(job, call.function))
      UW_PUSH(&c->arena, c->jobs,
              (uw_job){.candidate = job->candidate,
                       .chain = uw_extend_chain(&c->arena, call, job->chain,
                                                job->chain_length),
                       .chain_length = job->chain_length + 1,
                       .lifts = job->lifts + !wraps});
  }
}

static void stage_two(checker *c) {
  while (c->jobs.count) {
    run_wave(c, c->jobs.count, judge_job);
    const uw_job *done = c->jobs.items;
    uint32_t count = c->jobs.count;
    c->jobs.items = NULL;
    c->jobs.count = c->jobs.capacity = 0;
    for (uint32_t j = 0; j < count; j++) {
      c->findings->exhausted += done[j].exhausted;
      for (uint32_t d = 0; d < done[j].drafts.count; d++)
        UW_PUSH(&c->arena, c->drafts, done[j].drafts.items[d]);
      if (done[j].outlives)
        lift(c, &done[j]);
    }
  }
}

static void add_counters(checker *c) {
#define DESCRIBE(id, name, meaning) {name, meaning, 0},
  static const uw_counter counters[] = {UW_COUNTERS(DESCRIBE)};
#undef DESCRIBE
  for (size_t k = 0; k < UW_COUNT(counters); k++) {
    uw_counter counter = counters[k];
    for (unsigned w = 0; w < c->threads; w++)
      counter.value += c->workers[w].counts[k];
    UW_PUSH(&c->findings->arena, c->findings->counters, counter);
  }
}

static bool run(checker *c, const uw_program *program,
                const uw_library *library, const uw_check_options *options) {
  c->findings->arena.escape = c->arena.escape;
  if (setjmp(*c->arena.escape))
    return false;
  c->workers = UW_NEW(&c->arena, uw_worker, c->threads);
  uw_survey_build(&c->arena, program, library, options, &c->survey);
  stage_one(c);
  stage_two(c);
  uw_publish(&c->arena, &c->drafts, c->findings);
  add_counters(c);
  return true;
}

bool uw_check(const uw_program *program, const uw_library *library,
              const uw_check_options *options, uw_findings *findings,
              uw_error *error) {
  jmp_buf *outer = findings->arena.escape;
  jmp_buf escape;
  checker c = {
      .arena.escape = &escape,
      .threads = (unsigned)uw_max(1, uw_min(options->threads, UW_MAX_THREADS)),
      .findings = findings};
  bool done = run(&c, program, library, options);
  findings->arena.escape = outer;
  for (unsigned w = 0; c.workers && w < c.threads; w++) {
    uw_arena_free(&c.workers[w].results);
    uw_arena_free(&c.workers[w].scratch);
    uw_arena_free(&c.workers[w].cache);
  }
  uw_arena_free(&c.arena);
  return done || uw_fail(error, "out of memory while checking");
}
