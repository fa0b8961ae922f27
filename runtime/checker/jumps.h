/* setjmp returns 0 once, and again from each later call that may reach longjmp.
 */
#ifndef UW_CHECKER_JUMPS_H
#define UW_CHECKER_JUMPS_H

#include "checker/walk.h"

bool uw_pass_setjmp(uw_walk *w, uint32_t call);

#endif
