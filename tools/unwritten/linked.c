/* `unwritten linked IMAGE -- WORD...`: the check that unwritten-cc runs after a
 * link. It is for the wrapper alone, and free to change with it.
 *
 * The program is the modules in IMAGE and in its shared libraries. The build
 * has already shown what each file gives alone, and what the libraries give, so
 * those findings are computed again and taken away. The words are -oOUTPUT,
 * -Werror, -fcolor-diagnostics, -isystemFOLDER and what leads to libraries. */
#include "command.h"

#include "linked_isolation.h"
#include "linked_libraries.h"
#include "loader.h"
#include "support/hash.h"
#include "support/parallel.h"
#include "support/try.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* Beside a module's uw_record_flag bits. */
enum { IN_LIBRARY = 1 << 16 };

/* Some of the modules, as the build has checked them before. */
typedef struct part {
  uw_module **modules;
  size_t count;
  uw_findings findings;
  uw_error error;
} part;

typedef struct linking {
  uw_arena arena;
  const char *image;
  uw_command_line line; /* its inputs are the files that hold modules */
  uw_delivery delivery;
  uw_embedded_set listed;
  uw_inputs inputs;
  uw_module **modules; /* the inputs', with those to be checked first */
  size_t checked;
  uint32_t *traits; /* of each module */
  uw_findings findings;
  UW_VECTOR(part) parts;
  uw_status status;
} linking;

static void read_words(linking *step) {
  const uw_strings *words = &step->line.clang_flags;
  uw_delivery *delivery = &step->delivery;
  for (uint32_t i = 0; i < words->count; i++) {
    const char *word = words->items[i];
    delivery->fatal |= strcmp(word, "-Werror") == 0;
    delivery->terminal |= strcmp(word, "-fcolor-diagnostics") == 0;
    if (strncmp(word, "-o", 2) == 0)
      delivery->owner = word + 2;
    if (strncmp(word, "-isystem", strlen("-isystem")) == 0)
      UW_PUSH(&step->arena, delivery->system_directories,
              word + strlen("-isystem"));
  }
}

/* A linker can also write nothing at that path, or a raw image. */
static bool is_binary(const char *path) {
  char start[8];
  int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return false;
  ssize_t count = read(file, start, sizeof start);
  close(file);
  return count > 0 && uw_is_binary(start, (size_t)count);
}

static bool add_input(linking *step, const char *path, uw_error *error) {
  uint32_t before = step->listed.modules.count;
  if (is_binary(path) && !uw_embedded_read(&step->listed, path, error))
    return false;
  if (step->listed.modules.count > before)
    UW_PUSH(&step->arena, step->line.inputs, path);
  return true;
}

static bool list_inputs(linking *step, uw_error *error) {
  step->line.inputs = (uw_strings){0};
  if (!add_input(step, step->image, error))
    return false;
  uw_strings libraries =
      uw_linked_libraries(&step->arena, step->image, step->line.clang_flags);
  step->line.clang_flags = (uw_strings){0};
  for (uint32_t i = 0; i < libraries.count; i++)
    if (!add_input(step, libraries.items[i], error))
      return false;
  return true;
}

static bool stores_findings(const uw_options *options) {
  return options->write_baseline ||
         (options->output && strcmp(options->output, "-") != 0);
}

static bool is_worth_checking(const linking *step) {
  const uw_embedded_set *listed = &step->listed;
  return listed->modules.count > 1 ||
         (listed->modules.count == 1 &&
          (listed->modules.items[0]->flags & UW_RECORD_UNREPORTED ||
           stores_findings(&step->line.options)));
}

/* Leaves out the modules whose compiles have said all there is to say. The
 * loader keeps one of several equal modules, so traits go by hash. */
static void choose_modules(linking *step) {
  const uw_loader *loader = step->inputs.loader;
  uw_arena *arena = &step->arena;
  uw_map by_hash = {0}, jobs = {0};
  for (uint32_t i = 0; i < loader->jobs.count; i++) {
    const uw_job *job = &loader->jobs.items[i];
    if (!job->module)
      continue;
    bool in_library = strcmp(job->embedded->holder, step->image) != 0;
    *uw_map_slot(arena, &by_hash, job->hash) |=
        (job->embedded->flags & (UW_RECORD_QUIET | UW_RECORD_UNREPORTED)) |
        (in_library ? IN_LIBRARY : 0);
    *uw_map_slot(arena, &jobs, (uintptr_t)job->module) = i;
  }
  const uw_inputs *inputs = &step->inputs;
  const bool *isolated =
      uw_find_isolated(arena, inputs->modules, inputs->count);
  step->modules = UW_NEW(arena, uw_module *, inputs->count);
  step->traits = UW_NEW(arena, uint32_t, inputs->count);
  for (size_t i = 0, last = inputs->count; i < inputs->count; i++) {
    uint32_t job = uw_map_get(&jobs, (uintptr_t)inputs->modules[i]);
    uint32_t traits = uw_map_get(&by_hash, loader->jobs.items[job].hash);
    bool settled = isolated[i] && !(traits & UW_RECORD_UNREPORTED) &&
                   !stores_findings(&inputs->run.options);
    size_t place = settled ? --last : step->checked++;
    step->traits[place] = traits;
    step->modules[place] = inputs->modules[i];
  }
}

static void drop_quiet(linking *step) {
  uw_findings *findings = &step->findings;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < findings->list.count; i++)
    if (!(step->traits[findings->list.items[i].input] & UW_RECORD_QUIET))
      findings->list.items[kept++] = findings->list.items[i];
  findings->list.count = kept;
}

static const char *path_of(uw_arena *arena, uw_file file) {
  return uw_path_absolute(arena, file.directory, file.name);
}

static const char *place_of(uw_arena *arena, const uw_finding *finding) {
  const uw_location *at = &finding->location;
  return uw_format(arena, "%s:%u:%u", path_of(arena, at->file), at->line,
                   at->column);
}

static bool has_file_among(uw_arena *arena, const uw_module *module,
                           const uw_names *paths) {
  for (uint32_t i = 0; i < module->file_count; i++)
    if (uw_names_get(paths, path_of(arena, module->files[i])))
      return true;
  return false;
}

/* Only a part with code from a finding's file can have shown that finding. For
 * a read in a header, that may be other modules than the finding's own. */
static void choose_parts(linking *step) {
  uw_arena *arena = &step->arena;
  uw_names paths = {0};
  for (uint32_t i = 0; i < step->findings.list.count; i++) {
    uw_file file = step->findings.list.items[i].location.file;
    *uw_names_slot(arena, &paths, path_of(arena, file)) = 1;
  }
  part libraries = {.modules = UW_NEW(arena, uw_module *, step->inputs.count)};
  bool in_libraries = false;
  for (size_t i = 0; i < step->inputs.count && paths.count; i++) {
    uw_module **module = &step->modules[i];
    uint32_t traits = step->traits[i];
    if (traits & IN_LIBRARY)
      libraries.modules[libraries.count++] = *module;
    if (!has_file_among(arena, *module, &paths))
      continue;
    in_libraries |= (traits & IN_LIBRARY) != 0;
    if (!(traits & (UW_RECORD_QUIET | UW_RECORD_UNREPORTED)))
      UW_PUSH(arena, step->parts, (part){.modules = module, .count = 1});
  }
  if (in_libraries)
    UW_PUSH(arena, step->parts, libraries);
}

static bool check_part(void *context, size_t task, unsigned worker) {
  (void)worker;
  linking *step = context;
  part *some = &step->parts.items[task];
  return uw_run_check(&step->inputs.run, some->modules, some->count,
                      &some->findings, &some->error);
}

/* Fills `fresh`, which shares the memory of the step, with what no part gives.
 */
static bool find_fresh(linking *step, uw_findings *fresh, uw_error *error) {
  uw_arena *arena = &step->arena;
  choose_parts(step);
  unsigned threads = step->inputs.run.options.jobs;
  if (step->parts.count > 1)
    step->inputs.run.options.jobs = 1;
  uw_parallel(threads, step->parts.count, check_part, step);
  uw_names shown = {0};
  for (uint32_t i = 0; i < step->parts.count; i++) {
    const part *some = &step->parts.items[i];
    if (some->error.message[0])
      return uw_fail(error, "%s", some->error.message);
    for (uint32_t j = 0; j < some->findings.list.count; j++)
      *uw_names_slot(arena, &shown,
                     place_of(arena, &some->findings.list.items[j])) = 1;
  }
  *fresh = (uw_findings){.counters = step->findings.counters,
                         .exhausted = step->findings.exhausted};
  for (uint32_t i = 0; i < step->findings.list.count; i++) {
    const uw_finding *finding = &step->findings.list.items[i];
    if (!uw_names_get(&shown, place_of(arena, finding)))
      UW_PUSH(arena, fresh->list, *finding);
  }
  return true;
}

/* A file that came from a compiler cache has added nothing to the build's
 * report, so the program's share of it is all its findings, shown or not. */
static bool store_all(linking *step, uw_error *error) {
  uw_run *run = &step->inputs.run;
  uw_delivery unseen = step->delivery;
  unseen.descriptor = open("/dev/null", O_WRONLY | O_CLOEXEC);
  if (unseen.descriptor < 0)
    return uw_fail(error, "cannot open /dev/null: %m");
  run->options.stats = false;
  step->findings.exhausted = 0;
  uw_status status = uw_run_report(run, &step->findings, &unseen, error);
  close(unseen.descriptor);
  return status != UW_STATUS_FAILED;
}

static bool check(linking *step, uw_error *error) {
  read_words(step);
  if (!list_inputs(step, error))
    return false;
  if (!is_worth_checking(step))
    return true;
  uw_inputs *inputs = &step->inputs;
  if (!uw_inputs_load(inputs, &step->line, UW_PROMOTED, error))
    return false;
  if (!inputs->run.options.whole_program)
    return true;
  choose_modules(step);
  step->delivery.failures = inputs->failures;
  if (!uw_run_check(&inputs->run, step->modules, step->checked, &step->findings,
                    error))
    return false;
  drop_quiet(step);
  uw_findings fresh = {0};
  if (!find_fresh(step, &fresh, error))
    return false;
  step->status = uw_run_report(&inputs->run, &fresh, &step->delivery, error);
  return step->status != UW_STATUS_FAILED &&
         (!stores_findings(&inputs->run.options) || store_all(step, error));
}

static bool try_check(linking *step, uw_error *error) {
  return UW_TRY(&step->arena, error, check(step, error));
}

uw_status uw_linked_command(const uw_command_line *line, uw_error *error) {
  if (line->inputs.count != 1) {
    uw_fail(error, "'linked' is for unwritten-cc; try 'unwritten check'");
    return UW_STATUS_FAILED;
  }
  linking step = {.image = line->inputs.items[0],
                  .line = *line,
                  .delivery = {.descriptor = STDERR_FILENO,
                               .owner = line->inputs.items[0]}};
  step.line.in_build = true;
  if (!try_check(&step, error)) {
    if (error->message[0])
      uw_say("warning", "cannot check %s: %s; the build goes on",
             step.delivery.owner, error->message);
    error->message[0] = '\0';
    step.status = UW_STATUS_FAILED;
  }
  for (uint32_t i = 0; i < step.parts.count; i++)
    uw_findings_free(&step.parts.items[i].findings);
  uw_findings_free(&step.findings);
  uw_inputs_free(&step.inputs);
  uw_embedded_free(&step.listed);
  uw_arena_free(&step.arena);
  return step.status;
}
