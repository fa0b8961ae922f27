/* Reads that are slips even though nothing uses their values. */
#ifndef UW_PROGRAM_DEAD_READS_H
#define UW_PROGRAM_DEAD_READS_H

#include "program/ssa.h"

/* Whether a load, whose value goes to `user` and no further, is of a variable
 * that is unwritten on every path, or through a pointer that may be. `unset`
 * says which values of the plan may be a local's unwritten one. */
bool uw_is_slip(const uw_module *module, const uw_function *function,
                const uw_ssa *ssa, const bool *unset, const uw_inst *load,
                const uw_inst *user);

#endif
