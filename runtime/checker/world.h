/* What all the searches of one check share, and what each thread has. */
#ifndef UW_CHECKER_WORLD_H
#define UW_CHECKER_WORLD_H

#include "checker/summary.h"
#include "paths/outline.h"
#include "supergraph/objects/atlas.h"
#include "unwritten/check.h"

#include <stdatomic.h>

typedef struct uw_world {
  const uw_check_options *options;
  const uw_library *library;
  uw_calls calls;
  const uw_effects *effects;
  const uint32_t *raw_writes;
  uw_atlas atlas;
  uw_summaries summaries;
  _Atomic(const uw_outline *) *outlines; /* by entity; made when first needed */
  const struct uw_reuse *reuse;          /* or NULL */
} uw_world;

typedef struct uw_worker {
  uw_world *world;
  uw_arena results; /* lasts as long as the world */
  uw_arena scratch;
  UW_VECTOR(uw_arena *) levels; /* one for each search that waits on another */
  struct uw_trace *trace;       /* for reuse/reuse.h */
} uw_worker;

/* A search gets at the code of other functions, at their callers and at what
 * they may write only by these, so that reuse/reuse.h knows what its answer
 * depends on. */
const uw_outline *uw_outline_for(uw_worker *worker, uint32_t function);
const uw_node *uw_callers_for(uw_worker *worker, uint32_t function);
bool uw_writes_member(uw_worker *worker, uint32_t function, uint32_t key);
bool uw_writes_global(uw_worker *worker, uint32_t function, uint32_t global);

static inline const uw_track *uw_track_of(const uw_world *world,
                                          const uw_question *question) {
  return question->track ? world->atlas.tracks.items[question->track - 1]
                         : NULL;
}

/* Whether anything uses the result of a call. */
bool uw_is_heeded(uw_worker *worker, uw_site call);

#endif
