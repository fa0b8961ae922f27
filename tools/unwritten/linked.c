/* `unwritten linked IMAGE -- WORD...`: the check that unwritten-cc runs after a
 * link. It is for the wrapper alone, and free to change with it.
 *
 * The program is the modules that the link took, and those of its shared
 * libraries. What the build has shown already is taken away. The words are
 * -oOUTPUT, -Werror, -Werror=unchecked, -fcolor-diagnostics, -isystemFOLDER and
 * what leads to libraries. The status is the one that a gate is to have. */
#include "command.h"

#include "driver/flags.h"
#include "driver/project.h"
#include "driver/wrapped.h"
#include "linked_fresh.h"
#include "linked_isolation.h"
#include "linked_modules.h"
#include "linked_settled.h"
#include "loader.h"
#include "support/try.h"

#include <fcntl.h>
#include <unistd.h>

typedef struct linking {
  uw_arena arena;
  uw_command_line line;
  uw_delivery delivery;
  bool strict; /* whatever goes unchecked fails the link */
  uw_linked_modules listed;
  uw_inputs inputs;
  uw_options
      settings; /* settled from the output's place, for want of modules */
  uw_linked_program program; /* with the modules to be checked first */
  size_t checked;
  uint64_t *hashes; /* of each module */
  uw_key_file ledger;
  uw_findings findings;
  uw_status status;
} linking;

static void read_words(linking *step) {
  const uw_strings *words = &step->line.clang_flags;
  uw_delivery *delivery = &step->delivery;
  for (uint32_t i = 0; i < words->count; i++) {
    const char *word = words->items[i];
    delivery->fatal |= strcmp(word, "-Werror") == 0;
    step->strict |= strcmp(word, "-Werror=unchecked") == 0;
    delivery->terminal |= strcmp(word, "-fcolor-diagnostics") == 0;
    if (uw_after(word, "-o"))
      delivery->owner = uw_after(word, "-o");
    if (uw_after(word, "-isystem"))
      UW_PUSH(&step->arena, delivery->system_directories,
              uw_after(word, "-isystem"));
  }
}

static bool stores_findings(const uw_options *options) {
  return options->write_baseline ||
         (options->output && strcmp(options->output, "-") != 0);
}

/* A gate needs even one module, to find the project file. */
static bool is_worth_loading(const linking *step) {
  const uw_embedded_list *list = &step->listed.list;
  return list->count > 1 ||
         (list->count == 1 &&
          (list->items[0]->flags & UW_RECORD_UNREPORTED ||
           step->delivery.fatal || stores_findings(&step->line.options)));
}

/* The loader keeps one of several equal modules, so traits go by hash. */
static uw_map traits_by_hash(linking *step) {
  const uw_loader *loader = step->inputs.loader;
  uw_map libraries = {0}, traits = {0};
  for (uint32_t i = step->listed.own_count; i < step->listed.list.count; i++)
    *uw_map_slot(&step->arena, &libraries,
                 (uintptr_t)step->listed.list.items[i]) = UW_IN_LIBRARY;
  for (uint32_t i = 0; i < loader->jobs.count; i++) {
    const uw_job *job = &loader->jobs.items[i];
    *uw_map_slot(&step->arena, &traits, job->hash) |=
        (job->embedded->flags & (UW_RECORD_QUIET | UW_RECORD_UNREPORTED)) |
        uw_map_get(&libraries, (uintptr_t)job->embedded);
  }
  return traits;
}

/* Puts last the modules whose compiles have said all there is to say. */
static void arrange_modules(linking *step) {
  const uw_inputs *inputs = &step->inputs;
  uw_arena *arena = &step->arena;
  uw_map by_hash = traits_by_hash(step), jobs = {0};
  for (uint32_t i = 0; i < inputs->loader->jobs.count; i++)
    *uw_map_slot(arena, &jobs,
                 (uintptr_t)inputs->loader->jobs.items[i].module) = i;
  const bool *isolated =
      uw_find_isolated(arena, inputs->modules, inputs->count);
  step->program = (uw_linked_program){UW_NEW(arena, uw_module *, inputs->count),
                                      UW_NEW(arena, uint32_t, inputs->count),
                                      inputs->count};
  step->hashes = UW_NEW(arena, uint64_t, inputs->count);
  for (size_t i = 0, last = inputs->count; i < inputs->count; i++) {
    uint32_t job = uw_map_get(&jobs, (uintptr_t)inputs->modules[i]);
    uint64_t hash = inputs->loader->jobs.items[job].hash;
    uint32_t traits = uw_map_get(&by_hash, hash);
    bool done = isolated[i] && !(traits & UW_RECORD_UNREPORTED) &&
                !stores_findings(&inputs->run.options);
    size_t place = done ? --last : step->checked++;
    step->program.traits[place] = traits;
    step->program.modules[place] = inputs->modules[i];
    step->hashes[place] = uw_mix(hash, traits & UW_RECORD_QUIET);
  }
}

/* Links that differ in these may differ in what they report, or fail on. */
static uint64_t manner_of(const linking *step) {
  const uw_options *options = &step->inputs.run.options;
  uint64_t hash = step->delivery.fatal;
  for (uint32_t i = 0; i < options->settings.count; i++) {
    const uw_setting *setting = &options->settings.items[i];
    hash =
        uw_mix_text(uw_mix_text(hash, setting->option->name), setting->value);
  }
  return uw_mix_text(hash, options->project);
}

static bool find_all(linking *step, uw_settlement *before, uw_error *error) {
  uw_arena *arena = &step->arena;
  uw_module **modules = step->program.modules;
  step->ledger = uw_keys_open(arena, step->delivery.build.ledger);
  if (step->delivery.build.ledger && step->checked)
    *before = uw_find_settled(arena, &step->ledger, modules, step->hashes,
                              step->checked, manner_of(step));
  for (size_t i = 0; i < before->count; i++)
    step->program.traits[i] |= before->settled[i] ? UW_SETTLED : 0;
  if (before->settled_count)
    modules = uw_cut_settled(arena, modules, before);
  if (!uw_run_check(&step->inputs.run, modules, step->checked, &step->findings,
                    error))
    return false;
  uw_drop_others(arena, step->program, &step->findings);
  return true;
}

/* A file that came from a compiler cache has added nothing to the build's
 * report, so the program's share of it is all its findings, shown or not. */
static bool store_all(linking *step, uw_error *error) {
  uw_run *run = &step->inputs.run;
  uw_delivery unseen = step->delivery;
  unseen.build = (uw_build){0};
  unseen.descriptor = open("/dev/null", O_WRONLY | O_CLOEXEC);
  if (unseen.descriptor < 0)
    return uw_fail(error, "cannot open /dev/null: %m");
  bool stats = run->options.stats;
  uint64_t exhausted = step->findings.exhausted;
  run->options.stats = false;
  step->findings.exhausted = 0;
  uw_status status = uw_run_report(run, &step->findings, &unseen, error);
  run->options.stats = stats;
  step->findings.exhausted = exhausted;
  close(unseen.descriptor);
  return status != UW_STATUS_FAILED;
}

/* Once all is stored, the fresh findings are only to be shown. */
static bool report(linking *step, const uw_findings *fresh, uw_error *error) {
  uw_options *options = &step->inputs.run.options;
  if (stores_findings(options) && !store_all(step, error))
    return false;
  if (options->write_baseline) {
    options->baseline = options->write_baseline;
    options->no_baseline = false;
    options->write_baseline = NULL;
  }
  if (stores_findings(options)) {
    options->output = NULL;
    options->format = UW_REPORT_TEXT;
  }
  step->status =
      uw_run_report(&step->inputs.run, fresh, &step->delivery, error);
  return step->status != UW_STATUS_FAILED;
}

/* What fails a gate must fail the next link too, so it settles nothing. */
static bool analyse(linking *step, uw_error *error) {
  arrange_modules(step);
  uw_settlement before = {0};
  uw_findings fresh = {0};
  if (!find_all(step, &before, error) ||
      !uw_find_fresh(&step->arena, &step->inputs.run, step->program,
                     &step->findings, &fresh, error) ||
      !report(step, &fresh, error))
    return false;
  if (!step->delivery.fatal || step->status == UW_STATUS_CLEAN)
    for (size_t i = 0; i < before.count; i++)
      uw_keys_add(&step->ledger, before.keys[i]);
  return true;
}

static void name_lacking(linking *step, const uw_options *options) {
  step->delivery.failures = step->inputs.failures;
  step->strict |= step->delivery.fatal && options->fail_on_unchecked;
  if (step->delivery.fatal)
    uw_name_lacking(&step->arena, step->listed.lacking, options, step->strict,
                    &step->delivery.failures);
}

/* A slip in a file of the user's closes a gate, as it does in a compile. */
static bool load(linking *step, uw_error *error) {
  uw_inputs *inputs = &step->inputs;
  bool loaded =
      uw_inputs_load_embedded(inputs, &step->line, step->listed.list, error) &&
      (!step->delivery.fatal || uw_settings_load(&inputs->run.options, error));
  step->strict |= step->delivery.fatal && !loaded && inputs->count;
  return loaded;
}

static bool check(linking *step, uw_error *error) {
  read_words(step);
  if (!uw_list_linked(&step->listed, step->line.inputs.items[0],
                      step->line.clang_flags, error))
    return false;
  bool loads = is_worth_loading(step);
  if (loads ? !load(step, error)
            : step->delivery.fatal &&
                  !uw_project_settle(&step->line.options, &step->delivery.owner,
                                     1, &step->settings, error))
    return false;
  const uw_options *options =
      loads ? &step->inputs.run.options : &step->settings;
  if (!options->whole_program)
    return true;
  name_lacking(step, options);
  return !loads || analyse(step, error);
}

static bool try_check(linking *step, uw_error *error) {
  return UW_TRY(&step->arena, error, check(step, error));
}

static uw_status conclude(const linking *step, bool done,
                          const uw_error *error) {
  const char *output = step->delivery.owner;
  if (!done && error->message[0])
    uw_say(step->strict ? "error" : "warning", "cannot check %s: %s%s", output,
           error->message, step->strict ? "" : "; the build goes on");
  if (step->strict && (!done || step->delivery.failures.count)) {
    uw_say("error", "%s is not fully checked", output);
    return UW_STATUS_FAILED;
  }
  if (!done || !step->delivery.fatal || step->status != UW_STATUS_FINDINGS)
    return UW_STATUS_CLEAN;
  uw_say("error", "%s may read uninitialized memory [-Werror=unwritten]",
         output);
  return UW_STATUS_FINDINGS;
}

uw_status uw_linked_command(const uw_command_line *line, uw_error *error) {
  if (line->inputs.count != 1) {
    uw_fail(error, "'linked' is for unwritten-cc; try 'unwritten check'");
    return UW_STATUS_FAILED;
  }
  linking step = {.line = *line,
                  .delivery = {.descriptor = STDERR_FILENO,
                               .owner = line->inputs.items[0],
                               .build = uw_wrapped_build()},
                  .settings = uw_options_default(),
                  .ledger.descriptor = -1};
  step.line.in_build = true;
  uw_status status = conclude(&step, try_check(&step, error), error);
  error->message[0] = '\0';
  uw_keys_close(&step.ledger);
  uw_findings_free(&step.findings);
  uw_inputs_free(&step.inputs);
  uw_options_free(&step.settings);
  uw_embedded_free(&step.listed.set);
  uw_arena_free(&step.arena);
  return status;
}
