/* Names as JSON strings. */
#ifndef UW_TOOLS_PROBLEMS_QUOTE_H
#define UW_TOOLS_PROBLEMS_QUOTE_H

#include "support/arena.h"

/* In ASCII, with its quotes. Bytes that are no UTF-8 are converted first. */
const char *uw_json_quote(uw_arena *arena, const char *name);

#endif
