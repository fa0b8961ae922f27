/* The shared libraries of a program that has just been linked. */
#ifndef UW_TOOLS_LINKED_LIBRARIES_H
#define UW_TOOLS_LINKED_LIBRARIES_H

#include "support/vector.h"

#include <stdbool.h>

/* The paths of the libraries that `program` needs, and that those need in turn.
 * They are sought among the link's `words` (-LFOLDER, -lNAME and files) and on
 * run paths. Any that is not found there is the system's, and is left out.
 * Of a program that cannot be read, they are all that the words name. */
uw_strings uw_linked_libraries(uw_arena *arena, const char *program,
                               uw_strings words);

bool uw_is_shared_library(const char *path);

#endif
