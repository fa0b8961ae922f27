/* Which modules of a link have nothing to do with the others. */
#ifndef UW_TOOLS_LINKED_ISOLATION_H
#define UW_TOOLS_LINKED_ISOLATION_H

#include "unwritten/module.h"

/* For each module, whether it neither uses a name that another defines, nor
 * defines one that another has. Linking can tell nothing new of such a one. */
const bool *uw_find_isolated(uw_arena *arena, uw_module *const *modules,
                             size_t count);

#endif
