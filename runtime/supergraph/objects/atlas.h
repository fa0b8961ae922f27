/* All the tracks of a program, and what is worked out once for each function.
 */
#ifndef UW_SUPERGRAPH_OBJECTS_ATLAS_H
#define UW_SUPERGRAPH_OBJECTS_ATLAS_H

#include "memory/effects.h"
#include "supergraph/objects/track.h"
#include "unwritten/check.h"

typedef struct uw_chart {
  uw_places *places; /* NULL until a track needs them */
  uw_product *products;
  uint32_t open_tracks; /* those that are being built */
  uint32_t held_tracks; /* those that UW_MOST_HELD counts */
  bool fresh;           /* it returns a new block, or null */
} uw_chart;

typedef UW_VECTOR(uw_track *) uw_tracks;

/* A call of unknown code that has hidden a track's unwritten bits. */
typedef struct uw_hiding {
  uint32_t track;
  uw_site site;
} uw_hiding;

struct uw_solved_batch;

typedef struct uw_atlas {
  uw_arena *arena;
  const uw_calls *calls;
  const uw_effects *effects;
  bool prunes;
  uw_check_progress *progress; /* or NULL */
  uw_chart *charts;            /* by entity */
  uw_tracks tracks;
  uint32_t finished; /* how many of them are built */
  /* Unless NULL, it is shown each batch. It may use the scratch arena. */
  void (*observer)(void *context, const struct uw_solved_batch *batch);
  void *observer_context;
  uw_map watched; /* by global: 2 if a handler may name it, 1 if none does */
  uw_map entered; /* by function and doors: a track's id, plus one */
  uint64_t losses[UW_LOST_HARMLESSLY + 1];
  UW_VECTOR(uw_hiding) hidings;
  uint64_t call_nodes, summary_edges, pruned_calls;
} uw_atlas;

void uw_atlas_init(uw_atlas *atlas);

static inline void uw_count_loss(uw_atlas *atlas, const uw_track *track,
                                 const uw_event *event) {
  atlas->losses[event->loss]++;
  if (event->loss == UW_LOST_TO_UNKNOWN_CALL)
    UW_PUSH(atlas->arena, atlas->hidings,
            (uw_hiding){track->id, {track->function, event->inst}});
}

uw_places *uw_places_in(uw_atlas *atlas, uint32_t function);
uw_track *uw_new_track(uw_atlas *atlas, uint32_t function);

/* The track that enters by these doors, which is not built if it is new. NULL
 * if the function is recursing with ever new doors. */
uw_track *uw_entered_track(uw_atlas *atlas, uint32_t function,
                           const uw_doors *doors);

/* Whether a call's result is a new block, or null. */
bool uw_is_fresh(const uw_atlas *atlas, const uw_body *body, uint32_t call);

#endif
