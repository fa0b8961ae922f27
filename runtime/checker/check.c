/* The checker from end to end: memory, tabulation, verdicts, findings.
 *
 * Candidates are judged as independent tasks that share one table of summaries.
 * An answer does not depend on who asks, and results are gathered in task
 * order, so they do not depend on the number of threads. */
#include "unwritten/check.h"

#include "checker/blind_spots.h"
#include "checker/rest/rest.h"
#include "checker/reuse/reuse.h"
#include "checker/verdict.h"
#include "memory/params.h"
#include "supergraph/objects/births.h"
#include "support/parallel.h"

/* Fewer candidates are not worth starting threads for. */
enum { FEW_CANDIDATES = 8 };

typedef struct checker {
  uw_arena arena, scratch;
  uw_world world;
  unsigned threads;
  uw_worker *workers;
  UW_VECTOR(uw_verdict) verdicts;
  uw_findings *findings;
} checker;

static bool judge(void *context, size_t task, unsigned index) {
  checker *c = context;
  uw_worker *worker = &c->workers[index];
  jmp_buf escape;
  worker->results.escape = worker->scratch.escape = &escape;
  if (setjmp(escape))
    return false;
  uw_judge(worker, &c->verdicts.items[task]);
  uw_arena_reset(&worker->scratch);
  uw_advance(c->world.options->progress);
  return true;
}

static void find_candidates(checker *c) {
  uw_world *world = &c->world;
  world->atlas = (uw_atlas){.arena = &c->arena,
                            .calls = &world->calls,
                            .effects = world->effects,
                            .progress = world->options->progress,
                            .prunes = !world->options->no_pruning};
  uw_atlas_init(&world->atlas);
  world->summaries.counts[UW_COUNT_CALLERS] =
      uw_follow_births(&world->atlas, &c->scratch);
  for (uint32_t t = 0; t < world->atlas.tracks.count; t++) {
    const uw_track *track = world->atlas.tracks.items[t];
    if (track->born && track->reads.count)
      UW_PUSH(&c->arena, c->verdicts, (uw_verdict){.track = track});
  }
}

static void add_counters(checker *c) {
#define DESCRIBE(id, name, meaning) {name, meaning, 0},
  static const uw_counter counters[] = {UW_COUNTERS(DESCRIBE)};
#undef DESCRIBE
  const uw_atlas *atlas = &c->world.atlas;
  const uw_calls *calls = &c->world.calls;
  uint64_t *counts = c->world.summaries.counts;
  counts[UW_COUNT_FUNCTIONS] = calls->order.count;
  for (uint32_t r = 0; r < calls->order.count; r++)
    counts[UW_COUNT_INSTRUCTIONS] +=
        calls->program->entities[calls->order.items[r]].function->inst_count;
  counts[UW_COUNT_CALL_NODES] = atlas->call_nodes;
  counts[UW_COUNT_SUMMARY_EDGES] = atlas->summary_edges;
  counts[UW_COUNT_PRUNED] = atlas->pruned_calls;
  counts[UW_COUNT_CANDIDATES] = c->verdicts.count;
  counts[UW_COUNT_UNDECIDED] = c->findings->exhausted;
  counts[UW_COUNT_UNKNOWN_CALL] = atlas->losses[UW_LOST_TO_UNKNOWN_CALL];
  counts[UW_COUNT_ESCAPE] = atlas->losses[UW_LOST_BY_ESCAPE];
  counts[UW_COUNT_ALIAS] = atlas->losses[UW_LOST_TO_ALIAS];
  for (size_t k = 0; k < UW_COUNT(counters); k++) {
    uw_counter counter = counters[k];
    counter.value = counts[k];
    UW_PUSH(&c->findings->arena, c->findings->counters, counter);
  }
}

static void publish(checker *c) {
  uw_drafts drafts = {0};
  for (uint32_t v = 0; v < c->verdicts.count; v++) {
    const uw_verdict *verdict = &c->verdicts.items[v];
    c->findings->exhausted += verdict->undecided;
    for (uint32_t d = 0; d < verdict->drafts.count; d++)
      UW_PUSH(&c->arena, drafts, verdict->drafts.items[d]);
  }
  uw_check_objects_at_rest(c->workers, &c->arena, &drafts);
  uw_publish(&c->arena, &drafts, c->findings);
  for (uint32_t i = 0; i < c->world.calls.complaints.count; i++)
    UW_PUSH(&c->findings->arena, c->findings->complaints,
            uw_strdup(&c->findings->arena, c->world.calls.complaints.items[i]));
  uw_list_blind_spots(&c->arena, &c->world.atlas, c->verdicts.items,
                      c->verdicts.count, c->findings);
  add_counters(c);
}

static bool run(checker *c, const uw_program *program,
                const uw_library *library) {
  uw_world *world = &c->world;
  c->findings->arena.escape = c->arena.escape;
  if (setjmp(*c->arena.escape))
    return false;
  c->workers = UW_NEW(&c->arena, uw_worker, c->threads);
  for (unsigned w = 0; w < c->threads; w++)
    c->workers[w].world = world;
  uw_enter_stage(world->options->progress, "resolving calls", 0);
  uw_calls_build(&c->arena, program, library, &world->calls);
  world->effects = uw_find_effects(&c->arena, &world->calls);
  world->raw_writes = uw_find_raw_writes(&c->arena, &world->calls);
  world->outlines =
      uw_alloc(&c->arena, program->entity_count, sizeof *world->outlines);
  find_candidates(c);
  if (c->verdicts.count)
    uw_begin_reuse(&c->arena, world);
  uw_enter_stage(world->options->progress, "judging candidates",
                 c->verdicts.count);
  if (!uw_parallel(c->verdicts.count < FEW_CANDIDATES ? 1 : c->threads,
                   c->verdicts.count, judge, c))
    return false;
  publish(c);
  uw_end_reuse(&c->arena, c->workers, c->threads);
  return true;
}

static void free_worker(uw_worker *worker) {
  for (uint32_t l = 0; l < worker->levels.count; l++)
    uw_arena_free(worker->levels.items[l]);
  uw_arena_free(&worker->results);
  uw_arena_free(&worker->scratch);
}

bool uw_check(const uw_program *program, const uw_library *library,
              const uw_check_options *options, uw_findings *findings,
              uw_error *error) {
  jmp_buf *outer = findings->arena.escape;
  jmp_buf escape;
  checker c = {
      .arena.escape = &escape,
      .scratch.escape = &escape,
      .world.options = options,
      .world.library = library,
      .threads = (unsigned)uw_max(1, uw_min(options->threads, UW_MAX_THREADS)),
      .findings = findings};
  uw_summaries_init(&c.world.summaries);
  bool done = run(&c, program, library);
  findings->arena.escape = outer;
  for (unsigned w = 0; c.workers && w < c.threads; w++)
    free_worker(&c.workers[w]);
  uw_summaries_free(&c.world.summaries);
  uw_arena_free(&c.scratch);
  uw_arena_free(&c.arena);
  return done || uw_fail(error, "out of memory while checking");
}
