/* The code action that silences a finding with a comment. */
#ifndef UW_LSP_IGNORE_H
#define UW_LSP_IGNORE_H

#include "text.h"

/* One action for each line on which the request's context has a finding. */
json_t *uw_ignore_actions(uw_arena *arena, const json_t *document,
                          const json_t *context);

#endif
