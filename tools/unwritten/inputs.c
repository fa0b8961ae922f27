#include "inputs.h"

#include "driver/process.h"
#include "loader.h"
#include "progress.h"
#include "support/parallel.h"
#include "support/try.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_same_file(const char *path, const char *other) {
  struct stat a;
  struct stat b;
  return path && other && stat(path, &a) == 0 && S_ISREG(a.st_mode) &&
         stat(other, &b) == 0 && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool spares(const uw_options *options, const char *input,
                   uw_error *error) {
  return !(is_same_file(options->output, input) ||
           is_same_file(options->write_baseline, input)) ||
         uw_fail(error, "the output would overwrite the input '%s'", input);
}

/* In `--write-baseline *.c`, the first source is taken for the option's value.
 */
static bool spares_code(const char *path, uw_error *error) {
  static const char *const kinds[] = {".c",  ".h", ".i", ".bc",
                                      ".ll", ".o", ".a", ".so"};
  for (size_t i = 0; path && i < UW_COUNT(kinds); i++)
    if (strcmp(uw_path_extension(path), kinds[i]) == 0 &&
        access(path, F_OK) == 0)
      return uw_fail(error,
                     "the output would overwrite '%s', which looks like an "
                     "input; name another file for it",
                     path);
  return true;
}

static bool can_read(const char *path, uw_error *error) {
  return !path || access(path, R_OK) == 0 ||
         uw_fail(error, "cannot read '%s': %m", path);
}

static bool can_write(uw_arena *arena, const char *path, uw_error *error) {
  return !path || strcmp(path, "-") == 0 || access(path, W_OK) == 0 ||
         access(uw_path_folder(arena, path), W_OK) == 0 ||
         uw_fail(error, "cannot write '%s': %m", path);
}

/* A slip in a path should neither lose a file nor wait for a long compile. */
static bool check_paths(uw_loader *loader, uw_error *error) {
  const uw_command_line *line = loader->line;
  const uw_options *options = &line->options;
  for (uint32_t i = 0; i < line->inputs.count; i++)
    if (!spares(options, line->inputs.items[i], error))
      return false;
  for (uint32_t i = 0; i < loader->jobs.count; i++)
    if (!spares(options, loader->jobs.items[i].name, error))
      return false;
  for (uint32_t i = 0; i < options->models.count; i++)
    if (!can_read(options->models.items[i], error) ||
        !spares(options, options->models.items[i], error))
      return false;
  if (!spares_code(options->output, error) ||
      !spares_code(options->write_baseline, error))
    return false;
  bool reads_baseline = !options->write_baseline && !options->no_baseline;
  return (!reads_baseline || (can_read(options->baseline, error) &&
                              spares(options, options->baseline, error))) &&
         can_write(&loader->arena, options->output, error) &&
         can_write(&loader->arena, options->write_baseline, error);
}

static bool has_source(const uw_loader *loader) {
  for (uint32_t i = 0; i < loader->jobs.count; i++)
    if (loader->jobs.items[i].kind == UW_JOB_SOURCE)
      return true;
  return false;
}

static int largest_first(const void *left, const void *right) {
  const uw_job *a = left;
  const uw_job *b = right;
  return (a->size < b->size) - (a->size > b->size);
}

static bool run_job(void *context, size_t task, unsigned worker) {
  (void)worker;
  uw_loader *loader = context;
  if (loader->interrupt.seen)
    return false;
  uw_do_job(loader, &loader->jobs.items[task]);
  if (!loader->line->in_build)
    uw_progress("loaded %u of %u files", ++loader->finished,
                loader->jobs.count);
  return true;
}

static unsigned threads_for(const uw_options *options) {
  return options->jobs ? options->jobs : uw_processors();
}

static bool run_jobs(uw_loader *loader, uw_error *error) {
  const uw_options *options = &loader->line->options;
  if (has_source(loader) && !uw_clang_path(&loader->arena, error))
    return false;
  uw_cache_of(loader);
  /* A large file that came last would leave the other threads idle. */
  if (loader->jobs.count)
    qsort(loader->jobs.items, loader->jobs.count, sizeof(uw_job),
          largest_first);
  bool shows_progress = !loader->line->in_build;
  if (shows_progress)
    uw_progress("loaded 0 of %u files", loader->jobs.count);
  uw_parallel(threads_for(options), loader->jobs.count, run_job, loader);
  if (shows_progress)
    uw_progress_clear();
  return true;
}

/* Jobs with the same IR compare equal. */
static int by_module(const void *left, const void *right) {
  const uw_job *a = *(const uw_job *const *)left;
  const uw_job *b = *(const uw_job *const *)right;
  int order = strcmp(a->module->name, b->module->name);
  return order ? order : (a->hash > b->hash) - (a->hash < b->hash);
}

static void gather(uw_loader *loader) {
  uw_inputs *inputs = loader->inputs;
  uw_arena *arena = &loader->arena;
  const uw_job **loaded = UW_NEW(arena, const uw_job *, loader->jobs.count);
  size_t count = 0;
  for (uint32_t i = 0; i < loader->jobs.count; i++) {
    const uw_job *job = &loader->jobs.items[i];
    if (job->failure) {
      if (!job->is_guest)
        UW_PUSH(arena, loader->failures, (uw_failure){job->name, job->failure});
      continue;
    }
    loaded[count++] = job;
    inputs->lowered_anew += job->was_lowered;
    inputs->cached += job->from_cache;
    inputs->compiled += job->kind == UW_JOB_SOURCE && !job->from_cache;
  }
  qsort(loaded, count, sizeof(const uw_job *), by_module);
  inputs->modules = UW_NEW(arena, uw_module *, count);
  inputs->lowered = UW_NEW(arena, uw_module *, count);
  for (size_t i = 0; i < count; i++)
    if (i == 0 || by_module(&loaded[i - 1], &loaded[i]) != 0) {
      inputs->modules[inputs->count] = loaded[i]->module;
      inputs->lowered[inputs->count++] = loaded[i]->lowered;
    }
}

static int by_message(const void *left, const void *right) {
  return strcmp(((const uw_failure *)left)->message,
                ((const uw_failure *)right)->message);
}

/* An excluded file is no part of the job, so a project that has one which only
 * another compiler takes can still pass. */
static void say_failures(uw_loader *loader, bool may_go_on) {
  uw_inputs *inputs = loader->inputs;
  uw_report_options quiet = {
      .exclusions = inputs->run.options.exclusions.items,
      .exclusion_count = may_go_on ? inputs->run.options.exclusions.count : 0};
  uw_failure *failures = loader->failures.items;
  if (failures)
    qsort(failures, loader->failures.count, sizeof *failures, by_message);
  for (uint32_t i = 0; failures && i < loader->failures.count; i++) {
    const char *message = failures[i].message;
    if (i > 0 && by_message(&failures[i - 1], &failures[i]) == 0)
      continue;
    if (uw_report_excludes(&loader->arena, &quiet, failures[i].path)) {
      if (!loader->line->revision)
        uw_say("note", "an excluded file is passed over: %s", message);
    } else {
      if (!loader->line->quiet)
        uw_say(loader->line->in_build ? "warning" : "error", "%s", message);
      UW_PUSH(&loader->arena, inputs->failures, message);
    }
  }
}

/* A pattern may name the member's archive. */
void uw_name_lacking(uw_arena *arena, uw_strings objects,
                     const uw_options *options, bool strict,
                     uw_strings *failures) {
  uw_report_options quiet = {.exclusions = options->exclusions.items,
                             .exclusion_count = options->exclusions.count};
  for (uint32_t i = 0; i < objects.count; i++) {
    const char *holder = objects.items[i], *member = strrchr(holder, '(');
    if (uw_report_excludes(arena, &quiet, holder) ||
        (member && uw_report_excludes(
                       arena, &quiet,
                       uw_strndup(arena, holder, (size_t)(member - holder)))))
      continue;
    const char *message =
        uw_format(arena,
                  "%s is not checked: it was stripped, or unwritten-cc "
                  "did not compile it",
                  holder);
    uw_say(strict ? "error" : "warning", "%s", message);
    if (strict)
      UW_PUSH(arena, *failures, message);
  }
}

static bool plan_and_run(uw_loader *loader, uw_error *error) {
  return uw_plan(loader, error) && check_paths(loader, error) &&
         run_jobs(loader, error);
}

/* This is the only time at which there are children. */
static bool run_watched(uw_loader *loader, uw_error *error) {
  if (loader->line->options.owns_process)
    uw_watch_interrupts(&loader->interrupt);
  bool done = UW_TRY(&loader->arena, error, plan_and_run(loader, error));
  uw_stop_watching(&loader->interrupt);
  return done;
}

static bool begin(uw_loader *loader, uw_error *error) {
  gather(loader);
  uw_inputs *inputs = loader->inputs;
  error->message[0] = '\0';
  bool begun =
      inputs->count && uw_run_begin(&inputs->run, &loader->line->options,
                                    inputs->modules, inputs->count, error);
  say_failures(loader, begun);
  inputs->lacking = loader->lacking;
  const uw_options *settled = &inputs->run.options;
  if (begun)
    uw_name_lacking(&loader->arena, loader->lacking, settled,
                    settled->fail_on_unchecked, &inputs->failures);
  inputs->run.options.jobs = threads_for(&inputs->run.options);
  inputs->run.cache = loader->cache.folder ? &loader->cache : NULL;
  return begun;
}

static bool load(uw_loader *loader, const uw_embedded_list *listed,
                 uw_error *error) {
  for (uint32_t i = 0; listed && i < listed->count; i++)
    uw_plan_module(loader, listed->items[i]);
  return (listed ? run_jobs(loader, error) : run_watched(loader, error)) &&
         begin(loader, error);
}

static bool start(uw_inputs *inputs, const uw_command_line *line, uw_form form,
                  const uw_embedded_list *listed, uw_error *error) {
  *inputs = (uw_inputs){.loader = malloc(sizeof(uw_loader))};
  if (!inputs->loader)
    return uw_fail(error, "out of memory");
  *inputs->loader = (uw_loader){.line = line, .inputs = inputs, .form = form};
  return UW_TRY(&inputs->loader->arena, error,
                load(inputs->loader, listed, error));
}

bool uw_inputs_load(uw_inputs *inputs, const uw_command_line *line,
                    uw_form form, uw_error *error) {
  return start(inputs, line, form, NULL, error);
}

bool uw_inputs_load_embedded(uw_inputs *inputs, const uw_command_line *line,
                             uw_embedded_list modules, uw_error *error) {
  return start(inputs, line, UW_PROMOTED, &modules, error);
}

void uw_inputs_free(uw_inputs *inputs) {
  uw_run_end(&inputs->run);
  uw_loader *loader = inputs->loader;
  if (!loader)
    return;
  for (uint32_t i = 0; i < loader->jobs.count; i++) {
    uw_job *job = &loader->jobs.items[i];
    uw_module_free(job->module);
    uw_module_free(job->lowered);
    uw_arena_free(&job->arena);
  }
  if (loader->has_cache)
    uw_cache_close(&loader->cache);
  uw_embedded_free(&loader->embedded);
  uw_arena_free(&loader->arena);
  free(loader);
  *inputs = (uw_inputs){0};
}
