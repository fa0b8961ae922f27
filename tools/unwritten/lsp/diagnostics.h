/* From a JSON report to the protocol's diagnostics. */
#ifndef UW_LSP_DIAGNOSTICS_H
#define UW_LSP_DIAGNOSTICS_H

#include "driver/overlay.h"
#include "session.h"

/* An object with a list for the URI of each file that has findings. `checked`
 * has the text that the report is about, where that is not on disk. Positions
 * are moved from there to the documents as they are now. */
json_t *uw_diagnostics_of(uw_arena *arena, const uw_session *session,
                          const uw_overlay *checked, const json_t *report);

#endif
