/* Says in words what a branch has tested, and spells numbers by their types. */
#ifndef UW_PASS_CONDITION_H
#define UW_PASS_CONDITION_H

#include "path.h"

/* The answer to a request of the kind UW_SPELL_CONDITION about `instruction`,
 * as in "'n' is 0"; or NULL. */
const char *uw_condition_text(uw_search *search, LLVMValueRef instruction,
                              const uw_spelling *request);

/* A number as a value of `type`, which may be empty: NULL, true, RED or 3. */
const char *uw_typed_number(const uw_search *search, const uw_ir_node *type,
                            int64_t number);

#endif
