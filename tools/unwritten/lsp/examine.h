/* One check of one program as the editor has it, in a process of its own. */
#ifndef UW_LSP_EXAMINE_H
#define UW_LSP_EXAMINE_H

#include "../command.h"
#include "session.h"

/* Writes a JSON object to `output`, closes that, and ends the process.
 *
 *   "diagnostics"  as from uw_diagnostics_of
 *   "unchecked"    a message for each source that has no model
 *   "stale"        by path, the documents that are checked as they last
 * compiled "error"        why there are no diagnostics
 *
 * A document's "program" tells whether it belongs to this one, and its "good"
 * is the text with which it last compiled. */
_Noreturn void uw_examine(const uw_command_line *line,
                          const uw_session *session, const char *program,
                          int output);

#endif
