/* Builds tracks, and those that they call. */
#ifndef UW_SUPERGRAPH_OBJECTS_BUILD_H
#define UW_SUPERGRAPH_OBJECTS_BUILD_H

#include "supergraph/objects/atlas.h"

/* Where an object comes into a function unwritten. */
typedef struct uw_birth {
  uint32_t function;
  /* An unwritten value, an allocation, a declaration or a call of a product's
   * function. UW_NONE for a local that has no declaration. */
  uint32_t inst;
  uint32_t local;  /* or UW_NONE */
  uint32_t target; /* the callee, if a call is to be taken as one of it */
  uint32_t action;
  uw_product *product;
} uw_birth;

/* Builds the birth's track, and adds it to `built` after the new tracks of its
 * callees. Returns NULL if there is nothing to follow. */
uw_track *uw_build_track(uw_atlas *atlas, uw_arena *scratch, uw_birth birth,
                         uw_tracks *built);

#endif
