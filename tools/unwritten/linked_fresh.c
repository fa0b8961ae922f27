/* An object may come from an earlier build or from a compiler cache, so nothing
 * is remembered of its compile. What that showed is computed again. */
#include "linked_fresh.h"

#include "support/file.h"
#include "support/hash.h"
#include "support/parallel.h"
#include "support/try.h"
#include "unwritten/embed.h"

/* Some of the modules, as the build has checked them before. */
typedef struct part {
  uw_module **modules;
  size_t count;
  bool is_compile;
  uw_findings findings;
  uw_error error;
} part;

typedef struct comparison {
  uw_run run;
  UW_VECTOR(part) parts;
} comparison;

static const char *path_of(uw_arena *arena, uw_file file) {
  return file.name ? uw_path_absolute(arena, file.directory, file.name) : "";
}

static void add_files(uw_arena *arena, const uw_module *module,
                      uw_names *paths) {
  for (uint32_t i = 0; i < module->file_count; i++)
    *uw_names_slot(arena, paths, path_of(arena, module->files[i])) = 1;
}

static bool lies_in(uw_arena *arena, uw_location at, const uw_names *paths) {
  return uw_names_get(paths, path_of(arena, at.file));
}

static bool touches(uw_arena *arena, const uw_finding *finding,
                    const uw_names *paths) {
  for (uint32_t i = 0; i < finding->note_count; i++)
    if (lies_in(arena, finding->notes[i].location, paths))
      return true;
  return lies_in(arena, finding->origin, paths);
}

void uw_drop_others(uw_arena *arena, uw_linked_program program,
                    uw_findings *findings) {
  uw_names unsettled = {0};
  for (size_t i = 0; i < program.count && findings->list.count; i++)
    if (!(program.traits[i] & UW_SETTLED))
      add_files(arena, program.modules[i], &unsettled);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < findings->list.count; i++) {
    const uw_finding *finding = &findings->list.items[i];
    uint32_t traits = program.traits[finding->input];
    if (!(traits & UW_RECORD_QUIET) &&
        (!(traits & UW_SETTLED) || touches(arena, finding, &unsettled)))
      findings->list.items[kept++] = *finding;
  }
  findings->list.count = kept;
}

static const char *place_of(uw_arena *arena, const uw_location *at) {
  return uw_format(arena, "%s:%u:%u", path_of(arena, at->file), at->line,
                   at->column);
}

static const char *identity_of(uw_arena *arena, const uw_finding *finding) {
  return uw_format(arena, "%s %s", place_of(arena, &finding->location),
                   place_of(arena, &finding->origin));
}

/* Only code with both the read and the object can have shown a finding. For a
 * read in a header, that may be other modules than the finding's own. */
static bool may_have_shown(const uw_names *paths, uw_strings ends) {
  for (uint32_t i = 0; i < ends.count; i += 2)
    if (uw_names_get(paths, ends.items[i]) &&
        (!*ends.items[i + 1] || uw_names_get(paths, ends.items[i + 1])))
      return true;
  return false;
}

static void choose_parts(uw_arena *arena, uw_linked_program program,
                         const uw_findings *all, comparison *with) {
  uw_strings ends = {0};
  for (uint32_t i = 0; i < all->list.count; i++) {
    UW_PUSH(arena, ends, path_of(arena, all->list.items[i].location.file));
    UW_PUSH(arena, ends, path_of(arena, all->list.items[i].origin.file));
  }
  part libraries = {.modules = UW_NEW(arena, uw_module *, program.count)};
  uw_names in_libraries = {0};
  for (size_t i = 0; i < program.count && ends.count; i++) {
    uw_module **module = &program.modules[i];
    if (program.traits[i] & UW_IN_LIBRARY) {
      libraries.modules[libraries.count++] = *module;
      add_files(arena, *module, &in_libraries);
    }
    uw_names paths = {0};
    add_files(arena, *module, &paths);
    if (!(program.traits[i] & (UW_RECORD_QUIET | UW_RECORD_UNREPORTED)) &&
        may_have_shown(&paths, ends))
      UW_PUSH(arena, with->parts,
              (part){.modules = module, .count = 1, .is_compile = true});
  }
  if (may_have_shown(&in_libraries, ends))
    UW_PUSH(arena, with->parts, libraries);
}

static bool check_part(void *context, size_t task, unsigned worker) {
  (void)worker;
  comparison *with = context;
  part *some = &with->parts.items[task];
  uw_run run = with->run;
  run.is_alone = some->is_compile;
  return uw_run_check(&run, some->modules, some->count, &some->findings,
                      &some->error);
}

static bool subtract(uw_arena *arena, const comparison *with,
                     const uw_findings *all, uw_findings *fresh,
                     uw_error *error) {
  uw_names shown = {0};
  for (uint32_t i = 0; i < with->parts.count; i++) {
    const part *some = &with->parts.items[i];
    if (some->error.message[0])
      return uw_fail(error, "%s", some->error.message);
    for (uint32_t j = 0; j < some->findings.list.count; j++)
      *uw_names_slot(arena, &shown,
                     identity_of(arena, &some->findings.list.items[j])) = 1;
  }
  *fresh = *all;
  fresh->arena = (uw_arena){0};
  fresh->list.items = UW_NEW(arena, uw_finding, all->list.count);
  fresh->list.count = 0;
  for (uint32_t i = 0; i < all->list.count; i++)
    if (!uw_names_get(&shown, identity_of(arena, &all->list.items[i])))
      fresh->list.items[fresh->list.count++] = all->list.items[i];
  return true;
}

static bool try_subtract(uw_arena *arena, const comparison *with,
                         const uw_findings *all, uw_findings *fresh,
                         uw_error *error) {
  return UW_TRY(arena, error, subtract(arena, with, all, fresh, error));
}

bool uw_find_fresh(uw_arena *arena, const uw_run *run,
                   uw_linked_program program, const uw_findings *all,
                   uw_findings *fresh, uw_error *error) {
  comparison with = {.run = *run};
  choose_parts(arena, program, all, &with);
  if (with.parts.count > 1)
    with.run.options.jobs = 1;
  uw_parallel(run->options.jobs, with.parts.count, check_part, &with);
  bool done = try_subtract(arena, &with, all, fresh, error);
  for (uint32_t i = 0; i < with.parts.count; i++)
    uw_findings_free(&with.parts.items[i].findings);
  return done;
}
