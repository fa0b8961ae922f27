/* Variadic arguments. A va_list is taken to begin with all its registers used
 * up, so that va_arg finds the arguments in a row, 8 bytes each. At the
 * function's entry, that row becomes the parameters after the named ones. */
#ifndef UW_CHECKER_VARIADIC_H
#define UW_CHECKER_VARIADIC_H

#include "checker/walk.h"

/* Passes a call of va_start, if the path knows its target's va_list. Sets
 * `known` if so. */
bool uw_pass_va_start(uw_walk *w, uint32_t call, bool *known);

/* The parameter that some memory is at the entry, or 0. */
uw_term_id uw_variadic_at(uw_walk *w, uw_term memory);

#endif
