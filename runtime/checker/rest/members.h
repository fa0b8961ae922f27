/* The members of a record type, and what each view does to them.
 *
 * A member is a range of bits that some function reads. They are taken in
 * batches, so that a set of them is one word, a mask. */
#ifndef UW_CHECKER_REST_MEMBERS_H
#define UW_CHECKER_REST_MEMBERS_H

#include "checker/rest/views.h"

enum { UW_MEMBERS_A_BATCH = 64 };

/* A set that comes with the sets of `mask`, as a tag's or a count's does. */
typedef struct uw_tie {
  const uw_view *view;
  const uw_touch *touch;
  uint64_t mask;
  uint64_t beside; /* of those, the ones that its own block stores */
  uint64_t near;   /* all that its function stores */
} uw_tie;

typedef struct uw_members {
  uw_arena *arena;
  const uw_records *records;
  uw_views views;
  bool is_library;        /* the program has no main */
  bool is_cut;            /* so is its scope */
  UW_VECTOR(uw_bits) all; /* ascending */

  /* The rest is about the batch that begins with member `first`. */
  uint32_t first;
  uint64_t wanted; /* those with a read that counts, unless they are lent */
  /* By view: what it sets before it reads, on some path and on its main one. */
  uint64_t *may_set, *sure_to_set;
  UW_VECTOR(uw_tie) ties;
  /* By uw_memory_name: the index, plus one, of the mask that comes with a store
   * to memory outside the record. It also has the masks that are set under
   * tests. */
  uw_map outer_ties;
  UW_VECTOR(uint64_t) outer_masks;
  UW_VECTOR(uint64_t) room; /* for a mask by block */
} uw_members;

/* Lists the members, once the views are made. */
void uw_find_members(uw_members *members);
void uw_begin_batch(uw_members *members, uint32_t first);

/* What a view sets on its main path, from an instruction on. Paths that leave
 * early do not count, since they are mostly failures. */
uint64_t uw_sure_to_set(uw_members *members, const uw_view *view,
                        uint32_t from);

/* The member or the global that a load or store is of, or 0. */
uint64_t uw_memory_name(const uw_body *body, const uw_inst *access);

/* The members that come with a store to what a load reads, outside the record.
 */
uint64_t uw_outer_tie(const uw_members *members, const uw_body *body,
                      const uw_inst *load);

/* The members that some function sets past the same test as this way out of a
 * block, as in `if (!is_valid(s)) return;`. It cannot say that they are set. */
uint64_t uw_set_under_test(const uw_members *members, const uw_body *body,
                           uint32_t block, uint32_t way);

/* The index of a view's first touch at or after an instruction. */
uint32_t uw_first_touch(const uw_view *view, uint32_t inst);

static inline bool uw_overlap(uw_bits a, uw_bits b) {
  return a.low < b.high && b.low < a.high;
}

#endif
