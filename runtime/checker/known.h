/* The little that is known of one function's values on one forward path: which
 * are numbers, which are not zero, and which hold the unwritten bytes.
 *
 * Memory is known only at fixed offsets from a local or a parameter. */
#ifndef UW_CHECKER_KNOWN_H
#define UW_CHECKER_KNOWN_H

#include "supergraph/objects/actions.h"

typedef enum uw_knowing {
  UW_KNOWS_NOTHING,
  UW_KNOWS_NUMBER,
  UW_KNOWS_NONZERO,
  UW_KNOWS_UNWRITTEN,
} uw_knowing;

typedef struct uw_known_value {
  uw_knowing what;
  int64_t number;
} uw_known_value;

/* The bytes from `low` up to `high` behind the pointer `base`; or with no
 * bytes, the operand `base` itself. */
typedef struct uw_holder {
  uw_ref base;
  int64_t low, high;
} uw_holder;

enum { UW_MOST_KNOWN = 24 };

/* All zeros knows nothing. */
typedef struct uw_known {
  uint32_t count;
  bool overflowed; /* it has had to forget unwritten bytes */
  struct uw_known_item {
    uw_holder holder;
    uw_known_value value;
  } items[UW_MOST_KNOWN];
} uw_known;

/* The `size` bytes at an address. They are all of the base's if the offset
 * varies, and the base is 0 unless it is a local or a parameter. */
uw_holder uw_holder_at(const uw_body *body, uw_ref address, int64_t size);

static inline uw_holder uw_all_behind(uw_ref base) {
  return (uw_holder){base, INT32_MIN, INT32_MAX};
}

/* Replaces what is known of a holder. Unwritten bytes that it does not cover
 * stay so. */
void uw_know(uw_known *known, uw_holder holder, uw_known_value value);

/* Forgets all but the unwritten bytes behind a pointer. */
void uw_forget_behind(uw_known *known, uw_ref base);

/* Memory counts as unwritten if any of it is. */
uw_known_value uw_recall(const uw_known *known, uw_holder holder);

/* Sees through casts, offsets and comparisons. */
uw_known_value uw_evaluate(const uw_known *known, const uw_body *body,
                           uw_ref ref);

/* Learns what follows from the truth of a condition. */
void uw_learn(uw_known *known, const uw_body *body, uw_ref condition,
              bool truth);

/* Gives the phis of block `to` their values from block `from`. */
void uw_take_edge(uw_known *known, const uw_body *body, uint32_t from,
                  uint32_t to, bool with_constants);

/* What a callee knows on entry. */
uw_known uw_known_on_entry(const uw_known *known, const uw_body *caller,
                           uint32_t call);

/* Brings a caller up to date, once its callee has returned `result`. False if
 * unwritten bytes go where it cannot follow them. */
bool uw_know_return(uw_known *known, const uw_body *caller, uint32_t call,
                    const uw_known *callee, uw_known_value result);

uint64_t uw_hash_known(const uw_known *known);

#endif
