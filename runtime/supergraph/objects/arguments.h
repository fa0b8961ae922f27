/* What the code around a library call shows of its arguments, on every path. */
#ifndef UW_SUPERGRAPH_OBJECTS_ARGUMENTS_H
#define UW_SUPERGRAPH_OBJECTS_ARGUMENTS_H

#include "supergraph/objects/actions.h"

/* From the worst answer to the best. */
typedef enum uw_answer_of_guards {
  UW_GUARDS_FAIL,
  UW_GUARDS_IN_DOUBT, /* they need an argument to have one particular value */
  UW_GUARDS_ON_PATH,  /* a path decides */
  UW_GUARDS_HOLD,
} uw_answer_of_guards;

uw_answer_of_guards uw_try_guards(const uw_body *body, uint32_t call,
                                  const uw_effect *effect);

/* Whether few of all values pass a guard, as with `flags & 4` or `kind == 2`.
 */
static inline bool uw_singles_out(const uw_guard *guard) {
  return guard->mask ||
         (!guard->range.negated && guard->range.low > INT64_MIN &&
          guard->range.high < INT64_MAX);
}

/* The literal that a format is, or is a translation of; or NULL. */
const char *uw_format_at(const uw_body *body, uw_ref format);

/* Whether a call's callee is declared to take a pointer to const as argument k,
 * and returns no pointer that could be the same one without it. */
bool uw_is_const_argument(const uw_body *body, uint32_t call, uint32_t k);

bool uw_is_scalar_variable(const uw_body *body, uw_ref address);

/* Whether the next call asks if this one failed, as feof does after fgets. */
bool uw_failure_is_asked(const uw_body *body, uint32_t call);

/* Whether the function stores just one number in the variable at `address`. */
bool uw_only_number_at(const uw_body *body, uw_ref address, int64_t *number);

/* Whether the pointer at `holder` is loaded after a call, and stored through.
 */
bool uw_is_stored_through(const uw_body *body, uint32_t call, uw_ref holder);

/* The size of the array at `address`, if the bytes after a string there may
 * come to be sent: it is a member, or the function sends it. Else 0. */
int64_t uw_room_with_tail(const uw_body *body, uint32_t call, uw_ref address);

#endif
