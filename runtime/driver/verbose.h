/* What GCC and Clang print under -v. */
#ifndef UW_DRIVER_VERBOSE_H
#define UW_DRIVER_VERBOSE_H

#include "support/vector.h"

/* The rest of each line of `text` that starts with `opening`. */
uw_strings uw_lines_after(uw_arena *arena, const char *text,
                          const char *opening);

/* The folders that are searched for headers, in order. */
uw_strings uw_search_list(uw_arena *arena, const char *log);

/* The folders that would be searched too, if they existed. */
uw_strings uw_missing_folders(uw_arena *arena, const char *log);

/* What follows the list of folders, which is the compiler's own messages. */
const char *uw_after_search_list(const char *log);

#endif
