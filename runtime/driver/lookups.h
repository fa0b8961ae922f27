/* All that a compile's result depends on, beside its command line. */
#ifndef UW_DRIVER_LOOKUPS_H
#define UW_DRIVER_LOOKUPS_H

#include "driver/compile.h"

/* Lists it for uw_hash_dependencies: the files that Clang read, and the places
 * where it looked for one, or may have. False if there is no telling. */
bool uw_list_lookups(uw_arena *arena, const uw_recipe *recipe,
                     const uw_compilation *done, uw_strings *paths);

#endif
