/* What Git says has changed in the working tree since a revision. Only its
 * plumbing is run, which writes neither the index nor anything else. */
#ifndef UW_TOOLS_HISTORY_H
#define UW_TOOLS_HISTORY_H

#include "support/file.h"
#include "support/vector.h"

/* Paths are relative to the top of the checkout. */
typedef struct uw_change {
  const char *before; /* NULL if the file is new */
  const char *after;  /* NULL if it is gone */
  uw_bytes contents;  /* of `before` */
} uw_change;

typedef struct uw_history {
  const char *top;
  /* Of regular files. One that is neither tracked nor ignored is new. */
  UW_VECTOR(uw_change) changes;
} uw_history;

/* Asks about the checkout that holds the working folder. */
bool uw_read_history(uw_arena *arena, const char *revision, uw_history *history,
                     uw_error *error);

#endif
