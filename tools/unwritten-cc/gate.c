/* -Werror=unwritten makes the build a gate, which a slip must not leave open.
 *
 * Without that flag, a faulty project file, model file or baseline is a warning
 * from each compile, which then goes unchecked. With it, that would pass every
 * bug, so the files are tried before the compiler runs. A failure of our own is
 * named, and closes the gate only under fail-on-unchecked. */
#include "wrapper.h"

#include "driver/project.h"
#include "driver/run.h"

#include <sys/wait.h>

bool uw_is_gate(const uw_wrapper *wrapper) {
  return wrapper->call.fatal && !wrapper->call.quiet;
}

bool uw_read_settings(uw_wrapper *wrapper, uw_error *error) {
  const uw_invocation *call = &wrapper->call;
  bool compiles = call->counts[UW_ROLE_C];
  const char *place = compiles ? uw_first_source(call) : uw_output_of(call);
  bool settled =
      uw_project_settle(&wrapper->options, &place, 1, &wrapper->settled, error);
  wrapper->strict =
      uw_is_gate(wrapper) && (wrapper->options.fail_on_unchecked ||
                              wrapper->settled.fail_on_unchecked);
  /* A distcc host leaves this to the sender, whose files these are. */
  if (!uw_is_gate(wrapper) || wrapper->directory || wrapper->defer ||
      call->goal == UW_GOAL_PREPROCESSED)
    return true;
  return settled && uw_settings_load(&wrapper->settled, error);
}

int uw_name_unchecked(const uw_wrapper *wrapper, const char *what,
                      const char *cause) {
  if (!wrapper->strict) {
    uw_say("warning", "cannot check %s: %s; the build goes on", what, cause);
    return 0;
  }
  uw_say("error", "cannot check %s: %s [fail-on-unchecked]", what, cause);
  return W_EXITCODE(UW_STATUS_FAILED, 0);
}
