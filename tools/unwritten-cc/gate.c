/* -Werror=unwritten makes the build a gate, which a slip must not leave open.
 *
 * Without that flag, a faulty project file, model file or baseline is a warning
 * from each compile, which then goes unchecked. With it, that would pass every
 * bug, so the files are tried before Clang runs. */
#include "wrapper.h"

#include "driver/project.h"

static bool models_load(const uw_options *options, uw_error *error) {
  if (!options->models.count)
    return true;
  uw_library *library = uw_library_new(error);
  if (!library)
    return false;
  bool loaded = true;
  for (uint32_t i = 0; loaded && i < options->models.count; i++)
    loaded = uw_library_load(library, options->models.items[i], error);
  uw_library_free(library);
  return loaded;
}

static bool baseline_loads(const uw_options *options, uw_error *error) {
  if (!options->baseline || options->no_baseline || options->write_baseline)
    return true;
  uw_report *report =
      uw_report_new(&(uw_findings){0}, &(uw_report_options){0}, error);
  bool loaded =
      report && uw_report_apply_baseline(report, options->baseline, error);
  uw_report_free(report);
  return loaded;
}

/* With no source, only the files that options name are known. */
static bool settings_load(const uw_options *given, const char *source,
                          uw_error *error) {
  uw_options options = uw_options_default();
  bool loaded =
      uw_project_settle(given, &source, source != NULL, &options, error) &&
      models_load(&options, error) && baseline_loads(&options, error);
  uw_options_free(&options);
  return loaded;
}

bool uw_gate_is_sound(const uw_wrapper *wrapper, uw_error *error) {
  const uw_invocation *call = &wrapper->call;
  /* A distcc host leaves this to the sender, whose files these are. */
  if (!call->fatal || call->quiet || wrapper->directory || wrapper->defer)
    return true;
  const char *source = call->counts[UW_ROLE_C] ? uw_first_source(call) : NULL;
  return settings_load(&wrapper->options, source, error);
}
