/* A track while it is being built: its objects, its events so far, and its
 * carriers, which are the places known to lead to an object. The order of
 * instructions plays no part in what carries what. */
#ifndef UW_SUPERGRAPH_OBJECTS_DRAFT_H
#define UW_SUPERGRAPH_OBJECTS_DRAFT_H

#include "supergraph/objects/atlas.h"

/* From the base of `place`, these steps lead to `at` in the object. */
typedef struct uw_carrier {
  uint32_t object, place, length;
  int32_t steps[UW_LONGEST_PATH];
  uw_spot at;
  bool sure, home;
  bool placed;      /* this function or a callee has put the pointer there */
  uint32_t version; /* rises when `at` or `sure` changes */
  uint32_t next;    /* of the same place, plus one */
} uw_carrier;

/* Some bits of a value object that are passed to a call as they are. */
typedef struct uw_passed_value {
  uint32_t argument;
  uint32_t next; /* at the same call, plus one */
  uw_access from;
} uw_passed_value;

typedef struct uw_track_draft {
  uw_arena *arena; /* lasts until the track is built */
  uw_atlas *atlas;
  uw_track *track;
  uw_places *places;
  const uw_body *body;
  UW_VECTOR(uw_carrier) carriers;
  UW_VECTOR(uw_event) events;
  UW_VECTOR(uw_passed_value) passed;
  uw_map passed_at; /* by call: its last passed value, plus one */
  uw_map by_place;  /* its first carrier, plus one */
  uw_map by_value;  /* by ref: a value's object, plus one */
  uw_map by_call;   /* twice its version, plus one while it waits */
  uw_ids new_carriers, new_values, new_calls, global_carriers;
  bool calls_sorted;
  /* Events that are added now hold only while this carrier, or this call with
   * UW_CALL_CAUSE, has this version. A cause of 0 always holds. */
  uint32_t cause, version;
  bool reborn;          /* a copy brings bits back into the subject */
  uw_ids kills;         /* instructions that write all of the subject */
  uint32_t block_count; /* of the blocks that callees have copied bits into */
  uint32_t shared_from; /* from here on, others can reach the subject */
  bool shared_openly;   /* even code that is passed no pointer */
} uw_track_draft;

#define UW_CALL_CAUSE (UINT32_C(1) << 31)

uint32_t uw_add_object(uw_track_draft *d, uw_object object);
void uw_add_carrier(uw_track_draft *d, uw_carrier carrier);
void uw_add_event(uw_track_draft *d, uw_event event);
void uw_queue_call(uw_track_draft *d, uint32_t call);

/* An event with no read and no target. */
uw_event uw_event_on(uw_event_kind kind, uint32_t inst, uw_access at);

/* Counts all of an object as written at an instruction. */
void uw_lose(uw_track_draft *d, uint32_t object, uint32_t inst, uw_loss loss);

/* An access with no extent, by a pointer into the place of a direct carrier. */
uw_access uw_access_by(const uw_track_draft *d, const uw_carrier *carrier,
                       uw_ref pointer, uw_spot *spot);

/* Gives an access `bits` bits, or with 0, all that lies ahead of `spot`. */
void uw_set_extent(uw_access *access, uw_spot spot, int64_t skip, int64_t bits);

uw_access uw_bits_in(uint32_t object, int64_t low, int64_t high);

/* The object of a value, which is made if it is new. */
uint32_t uw_value_object(uw_track_draft *d, uw_ref value, unsigned bits);

/* An access by `pointer` to the object that is to get a copy, which is made if
 * it is new. Returns false if that memory is not followed. */
bool uw_destination(uw_track_draft *d, uw_ref pointer, int64_t skip,
                    int64_t bits, uw_access *access);

void uw_add_copy(uw_track_draft *d, uw_event event, const uw_access *from);

/* Whether the subject is written on every path to an instruction. */
bool uw_is_past_kill(const uw_track_draft *d, uint32_t inst);

static inline uint32_t uw_first_carrier(const uw_track_draft *d,
                                        uint32_t place) {
  return uw_map_get(&d->by_place, place);
}

/* False if the carrier or the call that gave the event has been redone since.
 */
bool uw_is_current(const uw_track_draft *d, const uw_event *event);

#endif
