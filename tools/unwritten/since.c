/* The revision is the working tree with the changed files put back by an
 * overlay. So it has today's flags and generated headers, and the cache has
 * all its other files already. */
#include "since.h"

#include "driver/process.h"
#include "find.h"
#include "loader.h"
#include "report/source.h"
#include "support/try.h"

#include <jansson.h>
#include <sys/resource.h>
#include <unistd.h>

static const char *located(uw_since *since, const char *name) {
  uw_arena *arena = &since->arena;
  return uw_real_path(arena, uw_path_join(arena, since->history.top, name));
}

static bool is_renamed(const uw_change *change) {
  return change->before && change->after &&
         strcmp(change->before, change->after) != 0;
}

static bool put_back(uw_since *since, const uw_change *change,
                     uw_error *error) {
  const char *path = located(since, change->before);
  if (strcmp(uw_path_extension(path), ".c") == 0 &&
      (!change->after || is_renamed(change)))
    UW_PUSH(
        &since->arena, since->revision.guests,
        (uw_guest){path, change->after ? located(since, change->after) : NULL});
  return uw_overlay_add(&since->revision.overlay, path, change->contents,
                        error);
}

/* Each changed file takes a descriptor. */
static void allow_many_files(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

static bool make_revision(uw_since *since, uw_error *error) {
  uw_arena *arena = &since->arena;
  uw_revision *revision = &since->revision;
  const uw_change *changes = since->history.changes.items;
  revision->overlay = (uw_overlay){.arena = arena, .purpose = "since"};
  allow_many_files();
  for (uint32_t i = 0; i < since->history.changes.count; i++)
    if (changes[i].before && !put_back(since, &changes[i], error))
      return false;
  for (uint32_t i = 0; i < since->history.changes.count; i++) {
    const char *path =
        changes[i].after ? located(since, changes[i].after) : NULL;
    if (path && !uw_overlay_find(&revision->overlay, arena, path))
      *uw_names_slot(arena, &revision->absent, path) = 1;
  }
  return uw_overlay_seal(&revision->overlay, error);
}

bool uw_since_begin(uw_since *since, const uw_command_line *line,
                    uw_error *error) {
  const uw_options *options = &line->options;
  if (options->write_baseline)
    return uw_fail(error, "--since and --write-baseline cannot go together");
  return UW_TRY(&since->arena, error,
                uw_read_history(&since->arena, options->since, &since->history,
                                error) &&
                    make_revision(since, error)) ||
         uw_fail(error, "--since: %s", error->message);
}

static bool are_all_sources(const uw_inputs *present, uw_error *error) {
  const uw_loader *loader = present->loader;
  for (uint32_t i = 0; i < loader->jobs.count; i++)
    if (loader->jobs.items[i].kind != UW_JOB_SOURCE)
      return uw_fail(error, "--since takes only sources, and '%s' is compiled",
                     loader->jobs.items[i].name);
  return true;
}

/* If the revision's models do not load, today's stay. */
static void put_back_models(uw_since *since) {
  uw_arena *arena = &since->arena;
  uw_run *run = &since->inputs.run;
  const uw_revision *revision = &since->revision;
  uw_strings then = {0};
  for (uint32_t i = 0; i < run->options.models.count; i++) {
    const char *path = uw_real_path(arena, run->options.models.items[i]);
    if (!uw_names_get(&revision->absent, path))
      UW_PUSH(arena, then, uw_overlay_path(&revision->overlay, arena, path));
  }
  uw_error ignored;
  uw_library *library = uw_library_new(&ignored);
  bool loaded = library != NULL;
  for (uint32_t i = 0; loaded && i < then.count; i++)
    loaded = uw_library_load(library, then.items[i], &ignored);
  if (library)
    uw_library_free(loaded ? run->library : library);
  if (loaded) {
    run->library = library;
    run->options.models = then;
  }
}

static bool list_findings(uw_since *since, uw_error *error) {
  uw_run *run = &since->inputs.run;
  run->is_quiet = true;
  if (run->options.models.count)
    put_back_models(since);
  if (!uw_find(&since->inputs, &since->findings, error))
    return false;
  since->descriptor = uw_scratch_file(error);
  since->findings.exhausted = 0;
  run->options.format = UW_REPORT_BASELINE;
  run->options.output = NULL;
  run->options.stats = false;
  uw_delivery delivery = {.descriptor = since->descriptor,
                          .system_directories =
                              since->inputs.system_directories,
                          .overlay = &since->revision.overlay};
  return since->descriptor >= 0 &&
         uw_run_report(run, &since->findings, &delivery, error) !=
             UW_STATUS_FAILED;
}

/* The functions that the working tree has, each as "FILE NAME". */
static uw_names list_functions(uw_since *since, const uw_inputs *present) {
  uw_arena *arena = &since->arena;
  uw_names functions = {0};
  for (size_t m = 0; m < present->count; m++) {
    const uw_module *module = present->modules[m];
    const char **paths = UW_NEW(arena, const char *, module->file_count);
    for (uint32_t f = 0; f < module->function_count; f++) {
      const uw_function *function = &module->functions[f];
      uint16_t index = function->position.file;
      const uw_file *file = &module->files[index];
      if (!paths[index])
        paths[index] = uw_real_path(
            arena, uw_path_join(arena, file->directory, file->name));
      *uw_names_slot(arena, &functions,
                     uw_format(arena, "%s %s", paths[index],
                               module->symbols[function->symbol].name)) = 1;
    }
  }
  return functions;
}

/* Where a finding of the revision is to be sought now. A baseline's line whose
 * file is gone matches in any file, which suits a function that has moved. */
static const char *file_now(uw_since *since, const uw_names *functions,
                            const char *file, const char *function) {
  for (uint32_t i = 0; i < since->history.changes.count; i++) {
    const uw_change *change = &since->history.changes.items[i];
    if (!change->before || strcmp(change->before, file) != 0)
      continue;
    bool stays =
        change->after &&
        uw_names_get(functions,
                     uw_format(&since->arena, "%s %s",
                               located(since, change->after), function));
    return stays ? change->after : "(a file that is gone)";
  }
  return file;
}

static bool follow_moves(uw_since *since, const uw_inputs *present,
                         uw_error *error) {
  uw_names functions = list_functions(since, present);
  since->baseline = uw_descriptor_path(&since->arena, since->descriptor);
  json_t *document = json_load_file(since->baseline, 0, NULL);
  json_t *lines = json_object_get(document, "findings");
  for (size_t i = 0; i < json_array_size(lines); i++) {
    json_t *line = json_array_get(lines, i);
    json_t *file = json_object_get(line, "file");
    json_string_set(
        file, file_now(since, &functions, json_string_value(file),
                       json_string_value(json_object_get(line, "function"))));
  }
  bool done = document && json_dump_file(document, since->baseline, 0) == 0;
  json_decref(document);
  return done || uw_fail(error, "cannot keep the findings of the revision");
}

static bool check_revision(uw_since *since, const uw_command_line *line,
                           const uw_inputs *present, uw_error *error) {
  bool loaded = uw_inputs_load(&since->inputs, line,
                               uw_form_to_check(&line->options), error);
  const uw_strings *failures = &since->inputs.failures;
  for (uint32_t i = 0; !present->failures.count && i < failures->count; i++)
    uw_say("warning", "at %s, %s; its findings count as new",
           line->options.since, failures->items[i]);
  if (!loaded)
    return !error->message[0];
  return list_findings(since, error) && follow_moves(since, present, error);
}

bool uw_since_check(uw_since *since, const uw_command_line *line,
                    const uw_inputs *present, uw_error *error) {
  uw_command_line then = *line;
  then.revision = &since->revision;
  then.quiet = true;
  bool done = are_all_sources(present, error) &&
              UW_TRY(&since->arena, error,
                     check_revision(since, &then, present, error));
  uw_findings_free(&since->findings);
  uw_inputs_free(&since->inputs);
  return done;
}

void uw_since_end(uw_since *since) {
  if (since->descriptor > 0)
    close(since->descriptor);
  uw_overlay_close(&since->revision.overlay);
  uw_arena_free(&since->arena);
}
