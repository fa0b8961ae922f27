#include "driver/run.h"

#include "driver/answers.h"
#include "driver/locate.h"
#include "driver/project.h"
#include "support/file.h"
#include "support/parallel.h"
#include "support/try.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static bool settle_options(uw_run *run, const uw_options *given,
                           uw_module *const *modules, size_t count,
                           uw_error *error) {
  uw_arena *arena = &run->options.arena;
  const char **sources = UW_NEW(arena, const char *, count);
  for (size_t i = 0; i < count; i++) {
    uw_locate_files(arena, modules[i], given->prefix_maps);
    const uw_file *source = &modules[i]->files[0];
    sources[i] = uw_path_join(arena, source->directory, source->name);
  }
  return uw_project_settle(given, sources, count, &run->options, error);
}

static bool load_models(uw_run *run, uw_error *error) {
  run->library = uw_library_new(error);
  if (!run->library)
    return false;
  const uw_strings *models = &run->options.models;
  for (uint32_t i = 0; i < models->count; i++)
    if (!uw_library_load(run->library, models->items[i], error))
      return false;
  return true;
}

bool uw_run_begin(uw_run *run, const uw_options *given,
                  uw_module *const *modules, size_t count, uw_error *error) {
  *run = (uw_run){.options = uw_options_default()};
  return UW_TRY(&run->options.arena, error,
                settle_options(run, given, modules, count, error)) &&
         load_models(run, error);
}

void uw_run_end(uw_run *run) {
  if (run->library)
    uw_library_free(run->library);
  run->library = NULL;
  uw_options_free(&run->options);
}

bool uw_run_check(const uw_run *run, uw_module *const *modules, size_t count,
                  uw_findings *findings, uw_error *error) {
  const uw_options *options = &run->options;
  uw_check_options check = {.level = (uw_level)options->level,
                            .threads = options->jobs < UW_MAX_THREADS
                                           ? options->jobs
                                           : UW_MAX_THREADS,
                            .progress = run->progress,
                            .budget = options->budget,
                            .padding = options->padding,
                            .no_pruning = options->no_pruning};
  uw_program *program = run->is_alone ? uw_link_alone(*modules, error)
                                      : uw_link(modules, count, error);
  if (!program)
    return false;
  /* The counters are to describe the whole analysis. */
  bool reuses = run->cache && (!options->stats || options->warm_stats);
  bool done = reuses ? uw_check_with_cache(run->cache, program, run->library,
                                           check, findings, error)
                     : uw_check(program, run->library, &check, findings, error);
  uw_program_free(program);
  for (uint32_t i = 0; done && !run->is_quiet && i < findings->complaints.count;
       i++)
    uw_say("warning", "%s", findings->complaints.items[i]);
  return done;
}

static const char *stand_in(const void *overlay, uw_arena *arena,
                            const char *path) {
  return uw_overlay_path(overlay, arena, path);
}

static uw_report *make_report(uw_options *options, const uw_findings *findings,
                              const uw_delivery *delivery, uw_error *error) {
  uw_report_options wanted = {
      .project = options->project
                     ? uw_path_absolute(&options->arena, options->project, "..")
                     : NULL,
      .exclusions = options->exclusions.items,
      .exclusion_count = options->exclusions.count,
      .system_directories = delivery->system_directories.items,
      .system_directory_count = delivery->system_directories.count,
      .system_headers = options->system_headers,
      .ignored_kinds = options->ignored_kinds,
      .reader = {stand_in, delivery->overlay},
      .rule = delivery->rule,
      .failures = delivery->failures.items,
      .failure_count = delivery->failures.count};
  return uw_report_new(findings, &wanted, error);
}

static bool store(uw_report *report, uw_report_format format, bool color,
                  const char *path, const uw_delivery *delivery,
                  uw_error *error) {
  uw_report_style style = {.format = format, .color = color};
  if (delivery->owner)
    return uw_report_merge(report, style, path, delivery->owner, error);
  return uw_report_save(report, style, path, error);
}

static bool write_baseline(uw_report *report, const char *path,
                           const uw_delivery *delivery, uw_error *error) {
  /* It would forget the findings of the inputs that failed. */
  if (delivery->failures.count && access(path, F_OK) == 0)
    return uw_fail(error, "'%s' is left as it was, since some inputs failed",
                   path);
  if (!store(report, UW_REPORT_BASELINE, false, path, delivery, error))
    return false;
  size_t count = uw_report_count(report, UW_UNPROVEN);
  if (!delivery->owner)
    uw_say("note", "wrote %zu finding%s to the baseline '%s'", count,
           count == 1 ? "" : "s", path);
  return true;
}

/* A baseline that has just been written holds at once, so that run is clean. */
static bool use_baseline(uw_report *report, const uw_options *options,
                         const uw_delivery *delivery, uw_error *error) {
  const char *path = options->no_baseline ? NULL : options->baseline;
  if (options->write_baseline) {
    path = options->write_baseline;
    if (!write_baseline(report, path, delivery, error))
      return false;
  }
  return (!path || uw_report_apply_baseline(report, path, error)) &&
         (!delivery->earlier ||
          uw_report_apply_baseline(report, delivery->earlier, error));
}

static bool fails(const uw_report *report, const uw_options *options) {
  return options->fail_on != UW_FAIL_NEVER &&
         uw_report_count(report, (uw_level)options->fail_on) > 0;
}

static bool print(uw_report *report, uw_report_style style,
                  const uw_delivery *delivery, uw_error *error) {
  return uw_report_print_once(report, style, delivery->descriptor,
                              delivery->build, error);
}

static bool deliver(uw_report *report, const uw_options *options,
                    const uw_delivery *delivery, uw_error *error) {
  bool always = options->color == UW_COLOR_ALWAYS;
  uw_report_style style = {
      .format = (uw_report_format)options->format,
      .color = always || (options->color == UW_COLOR_AUTO &&
                          (delivery->terminal ||
                           uw_report_wants_color(delivery->descriptor))),
      .fatal = delivery->fatal && fails(report, options)};
  if (!options->output || strcmp(options->output, "-") == 0)
    return print(report, style, delivery, error);
  uw_report_format stored = style.format;
  style.format = UW_REPORT_TEXT;
  return (!delivery->owner || print(report, style, delivery, error)) &&
         store(report, stored, always, options->output, delivery, error);
}

static void say_exhausted(uint64_t count, const uw_delivery *delivery) {
  uw_say("note",
         "%s%sthe step budget ran out for %" PRIu64 " search%s, which may "
         "hide a bug; a larger budget searches further",
         delivery->owner ? delivery->owner : "", delivery->owner ? ": " : "",
         count, count == 1 ? "" : "es");
}

static uw_status report_findings(uw_run *run, const uw_findings *findings,
                                 const uw_delivery *delivery, uw_error *error) {
  uw_options *options = &run->options;
  uw_report *report = make_report(options, findings, delivery, error);
  if (!report)
    return UW_STATUS_FAILED;
  bool judged = use_baseline(report, options, delivery, error);
  bool done = judged && deliver(report, options, delivery, error);
  /* Findings close a gate even if they cannot be written down. */
  if (judged && !done && delivery->fatal && fails(report, options)) {
    uw_say("warning", "%s", error->message);
    done = true;
  }
  /* A build that has nothing to report stays quiet, unless asked for more. */
  if (done && findings->exhausted &&
      (!delivery->owner || options->budget || options->stats ||
       options->level == UW_UNPROVEN))
    say_exhausted(findings->exhausted, delivery);
  if (done && options->stats)
    done = uw_report_print_stats(report, STDERR_FILENO, error);
  uw_status status =
      fails(report, options) ? UW_STATUS_FINDINGS : UW_STATUS_CLEAN;
  run->reported = uw_report_count(report, UW_UNPROVEN);
  uw_report_free(report);
  return done ? status : UW_STATUS_FAILED;
}

uw_status uw_run_report(uw_run *run, const uw_findings *findings,
                        const uw_delivery *delivery, uw_error *error) {
  volatile uw_status status = UW_STATUS_FAILED;
  UW_TRY(&run->options.arena, error,
         (status = report_findings(run, findings, delivery, error)) !=
             UW_STATUS_FAILED);
  return status;
}

uw_status uw_run_module(uw_module *lowered, const uw_options *given,
                        const uw_delivery *delivery, uw_error *error) {
  uw_module *module = uw_promote(lowered, error);
  if (!module)
    return UW_STATUS_FAILED;
  uw_run run;
  uw_findings findings = {0};
  uw_status status = UW_STATUS_FAILED;
  bool begun = uw_run_begin(&run, given, &module, 1, error);
  run.is_alone = true;
  if (begun && uw_run_check(&run, &module, 1, &findings, error))
    status = uw_run_report(&run, &findings, delivery, error);
  uw_findings_free(&findings);
  uw_run_end(&run);
  uw_module_free(module);
  return status;
}
