#include "driver/run.h"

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

bool uw_settings_load(const uw_options *options, uw_error *error) {
  return models_load(options, error) && baseline_loads(options, error);
}
