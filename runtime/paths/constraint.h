/* A conjunction of constraints, each of which keeps one term within a range.
 *
 * Each constraint says why it is there, as a set of bits that mean something to
 * the client. A contradiction is reported as the union of the reasons that took
 * part, which lets a search learn what to avoid. */
#ifndef UW_PATHS_CONSTRAINT_H
#define UW_PATHS_CONSTRAINT_H

#include "paths/algebra.h"
#include "paths/range.h"

/* What a constraint hands on to all that are derived from it. */
typedef struct uw_tag {
  uint64_t why;
  /* Unless 0, the constraint is suspect: the path must show that it holds, or
   * leave it to input. This is the doubt to raise if it stays a guess. */
  uint8_t doubt;
  bool incidental; /* it is only there to contradict others */
  bool stale;      /* a call may since have changed the memory that it names */
} uw_tag;

/* A doubt that is never raised. Such a constraint may stay a guess, but it does
 * not show that a suspect one holds. */
enum { UW_NO_EVIDENCE = 31 };

typedef struct uw_constraint {
  uw_term_id term;
  uint32_t range; /* an index into the conjunction's ranges */
  uw_tag tag;
} uw_constraint;

/* Room for what one step adds, before the client trims it. */
enum { UW_CONSTRAINT_ROOM = 2 * UW_MOST_CONSTRAINTS, UW_DOUBT_ROOM = 32 };

typedef struct uw_conjunction {
  uw_terms terms;
  UW_VECTOR(uw_range) ranges;
  uw_map range_index;
  uint32_t count;
  uw_constraint items[UW_CONSTRAINT_ROOM];
  uint64_t conflict; /* the reasons for the last contradiction */
  uint32_t raised;   /* a bit for each doubt that the client has yet to see */
  uint64_t raised_why[UW_DOUBT_ROOM];
  bool distrusts_input; /* input settles no doubt either */
  uint64_t work;        /* systems of inequalities that have been solved */
  bool dropped;         /* a constraint was lost to a limit */
} uw_conjunction;

uint32_t uw_keep_range(uw_conjunction *set, const uw_range *range);

static inline const uw_range *uw_range_at(const uw_conjunction *set,
                                          uw_constraint constraint) {
  return &set->ranges.items[constraint.range];
}

void uw_remove_constraint(uw_conjunction *set, uint32_t index);

/* Notes that a constraint with this tag has become a guess. */
void uw_raise(uw_conjunction *set, uw_tag tag);

static inline bool uw_is_suspect(uw_tag tag) {
  return tag.doubt && tag.doubt != UW_NO_EVIDENCE;
}

static inline uw_tag uw_join_tags(uw_tag a, uw_tag b) {
  return (uw_tag){a.why | b.why,
                  uw_is_suspect(a) || !b.doubt ? a.doubt : b.doubt,
                  a.incidental && b.incidental, a.stale || b.stale};
}

/* Writes a term as `factor` * core + `offset`, and returns the core: an atom,
 * or a sum with no constant and no common factor that begins positive. */
uw_term_id uw_core_of(uw_terms *terms, uw_term_id id, int64_t *factor,
                      int64_t *offset);

#endif
