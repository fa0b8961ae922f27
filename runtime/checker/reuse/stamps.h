/* Stamps: hashes of all that a search can learn of a function or a track. They
 * hold no position and no id, so they outlast edits elsewhere.
 *
 * A search that learns something more must have it added here. */
#ifndef UW_CHECKER_REUSE_STAMPS_H
#define UW_CHECKER_REUSE_STAMPS_H

#include "checker/world.h"

#define UW_FOLD(hash, ...)                                                     \
  uw_fold(hash, (const uint64_t[]){__VA_ARGS__},                               \
          UW_COUNT(((const uint64_t[]){__VA_ARGS__})))

static inline uint64_t uw_fold(uint64_t hash, const uint64_t *words,
                               size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = uw_mix(hash, words[i]);
  return hash;
}

/* Fails the build once a struct has a member that its stamp may lack. */
#define UW_STAMPED(type, size)                                                 \
  _Static_assert(sizeof(void *) != 8 || sizeof(type) == (size),                \
                 "add any new member of " #type " to its stamp in this file")

typedef struct uw_stamps {
  const uw_world *world;
  /* By entity. */
  uint64_t *names; /* no two are the same */
  /* What code that names it can learn without asking: a function's parameters,
   * model and behaviour, or a global's contents and all that they lead to. */
  uint64_t *faces;
  uint64_t *bodies;  /* a function's code, with the faces of what it names */
  uint64_t *callers; /* the calls of a function */
  /* By track: its events, and those of the tracks that they lead to. 0 for one
   * that no candidate leads to. */
  uint64_t *tracks;
  uint32_t track_count;
  uw_map entities, track_ids; /* by name and by stamp: an id, plus one */
} uw_stamps;

/* That of the question's track, or 0. */
static inline uint64_t uw_track_stamp(const uw_stamps *stamps,
                                      const uw_question *question) {
  return question->track && question->track <= stamps->track_count
             ? stamps->tracks[question->track - 1]
             : 0;
}

/* An operand in a unit, by what it means. */
static inline uint64_t uw_stamp_ref(const uw_stamps *stamps,
                                    const uw_unit *unit, uw_ref ref) {
  if (uw_kind_of(ref) != UW_REF_CONSTANT)
    return ref;
  uint32_t entity = uw_entity_of(unit, ref);
  return uw_mix(entity == UW_NONE ? 0 : stamps->faces[entity],
                (uint64_t)unit->module->constants[uw_index_of(ref)].value);
}

/* In this order, and each in the file of its name. */
void uw_stamp_faces(uw_arena *arena, uw_stamps *stamps);
void uw_stamp_bodies(uw_arena *arena, uw_stamps *stamps);
void uw_stamp_tracks(uw_arena *arena, uw_stamps *stamps);

#endif
