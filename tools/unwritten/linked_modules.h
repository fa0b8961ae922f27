/* Which modules a link has put in its program. */
#ifndef UW_TOOLS_LINKED_MODULES_H
#define UW_TOOLS_LINKED_MODULES_H

#include "inputs.h"
#include "support/hash.h"

typedef struct uw_linked_modules {
  uw_embedded_set set;   /* all that was read, which owns the memory */
  uw_embedded_list list; /* each once: the program's, then its libraries' */
  uint32_t own_count;    /* how many are the program's */
  uw_strings lacking;    /* objects that were compiled from C, with no record */
  uw_map known;
} uw_linked_modules;

/* Reads the image, and the wrapper's store, and the shared libraries that the
 * link's `words` lead to. Free `set` either way. */
bool uw_list_linked(uw_linked_modules *found, const char *image,
                    uw_strings words, uw_error *error);

#endif
