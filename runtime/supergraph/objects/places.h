/* The places that a function's pointers point into, and what it does to each.
 *
 * A place is named by how the function comes by the pointer: a local, a
 * parameter, a global, a value such as a call's result, or what lies at an
 * offset in another place. So every load of `s->buffer` names one place. Which
 * places are one object is left to the tracks. */
#ifndef UW_SUPERGRAPH_OBJECTS_PLACES_H
#define UW_SUPERGRAPH_OBJECTS_PLACES_H

#include "program/loops.h"
#include "supergraph/objects/aims.h"

/* An offset that is not known. */
#define UW_ANY_STEP INT32_MIN

typedef struct uw_place {
  /* If `depth` is 0, its base. Else it is what the pointer `step` bytes into
   * `parent` points at. Ids count from 1. */
  uw_ref base;
  uint32_t parent, root, depth;
  int32_t step;
  uint32_t first_child, sibling, first_use;
  uint32_t sources; /* the stores and phis that put a pointer here */
  bool loaded;      /* some load gets the pointer to it */
} uw_place;

typedef enum uw_use_kind {
  UW_USE_LOAD,
  UW_USE_STORE,
  UW_USE_ACTION, /* the address of action `detail` */
  UW_USE_SOURCE, /* the source of action `detail` */
  UW_USE_CALL,   /* an argument of code that has no model */
  UW_USE_FLOW,   /* the pointer goes on as that of place `detail` */
  UW_USE_RETURN,
  UW_USE_NULL_TEST, /* the branch goes to block `detail` if it is null */
  UW_USE_LOST,      /* arithmetic that is not followed */
} uw_use_kind;

typedef struct uw_place_use {
  uint32_t kind, inst, detail, next;
  uw_ref pointer; /* UW_REF_UNKNOWN for an indirect action's */
} uw_place_use;

typedef struct uw_places {
  uw_arena *arena;
  uw_body body;
  const uw_shape *shape;
  uw_aims aims;
  UW_VECTOR(uw_place) all;
  UW_VECTOR(uw_place_use) uses;
  uw_map index;
  uw_ids calls; /* those with callees or unknown code, ascending */
  /* The users of instruction i are users[first_user[i]] up to those of i + 1.
   * Parameters come after the instructions. NULL until first asked for. */
  uint32_t *first_user, *users;
} uw_places;

uw_places *uw_find_places(uw_arena *arena, uw_body body, const uw_shape *shape);

/* The place that a pointer points into, or 0. */
uint32_t uw_place_for(uw_places *places, uw_ref pointer);
uint32_t uw_global_place(uw_places *places, uint32_t entity);

/* The entity of a global's place, or UW_NONE. */
uint32_t uw_global_of(const uw_places *places, uint32_t place);

/* The instructions that use a value, each once. */
const uint32_t *uw_users_of(uw_places *places, uw_ref value, uint32_t *count);

static inline uw_spot uw_spot_of(const uw_places *places, uw_ref pointer) {
  return uw_aim_of(&places->body, &places->aims, pointer).at;
}

static inline int32_t uw_step_at(uw_spot spot) {
  return uw_is_fixed(spot) && uw_magnitude(spot.first) < INT32_MAX
             ? (int32_t)spot.first
             : UW_ANY_STEP;
}

#endif
