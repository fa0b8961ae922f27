/* Decides what each input is: sources and IR text by their names, and all else
 * by its first bytes. With a database, a source that is named takes its flags
 * from there; if none is named, every C file of the database is taken. */
#include "loader.h"

#include "driver/precompiled.h"
#include "driver/process.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct planner {
  uw_loader *loader;
  uw_arena *arena;
  uw_recipe plain; /* for a source that no database lists */
  uw_database database;
  const char **entry_paths; /* the real path of each entry's file */
  uw_names recipes;         /* what tells apart the sources so far */
  uw_names system_directories;
} planner;

static void add_failure(planner *plan, const char *path,
                        const uw_error *error) {
  UW_PUSH(plan->arena, plan->loader->failures,
          (uw_failure){path, uw_strdup(plan->arena, error->message)});
}

static const char *real_path(uw_arena *arena, const char *folder,
                             const char *name) {
  char real[PATH_MAX];
  return realpath(uw_path_join(arena, folder, name), real)
             ? uw_strdup(arena, real)
             : uw_path_absolute(arena, folder, name);
}

static bool is_repeat(planner *plan, const uw_recipe *recipe) {
  const char *settings[] = {recipe->directory, recipe->language,
                            recipe->optimization};
  uint64_t hash = 0;
  for (size_t i = 0; i < UW_COUNT(settings); i++)
    hash = uw_mix_text(hash, settings[i]);
  for (uint32_t i = 0; i < recipe->flags.count; i++)
    hash = uw_mix_text(hash, recipe->flags.items[i]);
  const char *key =
      uw_format(plan->arena, "%llx%s", (unsigned long long)hash,
                real_path(plan->arena, recipe->directory, recipe->source));
  return (*uw_names_slot(plan->arena, &plan->recipes, key))++ > 0;
}

uw_cache *uw_cache_of(uw_loader *loader) {
  uw_error ignored;
  if (loader->has_cache)
    return &loader->cache;
  const char *clang = uw_clang_path(&loader->arena, &ignored);
  uw_cache_open(&loader->cache, &loader->arena, &loader->line->options,
                clang ? clang : "");
  loader->has_cache = true;
  /* A cache that a build cannot write is not worth a warning at each link. */
  if (loader->line->in_build)
    loader->cache.warned = true;
  if (loader->line->revision)
    loader->cache.known.overlay = &loader->line->revision->overlay;
  return &loader->cache;
}

/* Without a Clang, the loader stops once the plan is made. */
static bool complete(planner *plan, uw_recipe *recipe, uw_error *error) {
  uw_loader *loader = plan->loader;
  uw_error ignored;
  const char *clang = uw_clang_path(plan->arena, &ignored);
  if (!clang)
    return true;
  loader->toolchains.cache = uw_cache_of(loader);
  loader->toolchains.is_wary =
      loader->line->revision && loader->line->revision->is_wary;
  recipe->overlay = loader->cache.known.overlay;
  uw_follow_compiler(&loader->toolchains, plan->arena, recipe);
  return uw_include_precompiled(plan->arena, clang, recipe, error);
}

static bool plan_source(planner *plan, uw_recipe *recipe, const char *name,
                        uw_error *error) {
  if (!complete(plan, recipe, error))
    return uw_fail(error, "cannot compile '%s': %s", name, error->message);
  if (is_repeat(plan, recipe))
    return true;
  struct stat status;
  const char *path =
      uw_path_join(plan->arena, recipe->directory, recipe->source);
  if (stat(uw_overlay_path(recipe->overlay, plan->arena, path), &status) != 0)
    return uw_fail(error, "cannot read '%s': %m", name);
  if (!S_ISREG(status.st_mode))
    return uw_fail(error, "cannot compile '%s': it is not a regular file",
                   name);
  if ((size_t)status.st_size > UW_MIB(UW_SOURCE_MIB))
    return uw_fail(error, "'%s' is over the limit of %d MiB", name,
                   UW_SOURCE_MIB);
  UW_PUSH(plan->arena, plan->loader->jobs,
          (uw_job){.kind = UW_JOB_SOURCE,
                   .name = name,
                   .size = (uint64_t)status.st_size,
                   .recipe = *recipe});
  for (uint32_t i = 0; i < recipe->system_directories.count; i++) {
    const char *folder = recipe->system_directories.items[i];
    if (!(*uw_names_slot(plan->arena, &plan->system_directories, folder))++)
      UW_PUSH(plan->arena, plan->loader->inputs->system_directories, folder);
  }
  return true;
}

/* Entries in other languages are passed over, as the wrapper does. */
static void plan_entry(planner *plan, uint32_t index) {
  uw_database_entry entry = plan->database.items[index];
  entry.directory = real_path(plan->arena, NULL, entry.directory);
  const char *name = uw_path_absolute(plan->arena, entry.directory, entry.file);
  uw_recipe recipe;
  uw_error error;
  bool made = uw_recipe_of_entry(plan->arena, &entry, &recipe, &error);
  if (!uw_recipe_is_c(&recipe))
    return;
  if (!made || !uw_recipe_add(plan->arena, &recipe,
                              plan->loader->line->clang_flags, &error))
    uw_fail(&error, "cannot compile '%s': %s", name, error.message);
  else if (plan_source(plan, &recipe, name, &error))
    return;
  add_failure(plan, name, &error);
}

static bool plan_from_database(planner *plan, const char *path) {
  const char *real = real_path(plan->arena, NULL, path);
  bool listed = false;
  for (uint32_t i = 0; i < plan->database.count; i++)
    if (strcmp(plan->entry_paths[i], real) == 0) {
      plan_entry(plan, i);
      listed = true;
    }
  return listed;
}

static bool plan_named_source(planner *plan, const char *path,
                              uw_error *error) {
  if (plan_from_database(plan, path))
    return true;
  uw_recipe recipe = plan->plain;
  recipe.source = path;
  if (!recipe.language && strcmp(uw_path_extension(path), ".h") == 0)
    recipe.language = "c";
  if (!uw_recipe_is_c(&recipe))
    return uw_fail(error,
                   "'%s' is not C, LLVM IR, an object, an archive or a program",
                   path);
  return plan_source(plan, &recipe, path, error);
}

void uw_plan_module(uw_loader *loader, uw_embedded *module) {
  UW_PUSH(&loader->arena, loader->jobs,
          (uw_job){.kind = UW_JOB_EMBEDDED,
                   .name = uw_format(&loader->arena, "%s in %s", module->source,
                                     module->holder),
                   .size = module->size,
                   .embedded = module});
}

/* Plans the modules embedded in a file, and counts them in `found`. */
static bool plan_embedded(planner *plan, const char *path, uint32_t *found,
                          uw_error *error) {
  uw_embedded_set *set = &plan->loader->embedded;
  uint32_t first = set->modules.count, first_object = set->objects.count;
  bool done = uw_embedded_read(set, path, error);
  for (uint32_t i = first; i < set->modules.count; i++)
    uw_plan_module(plan->loader, set->modules.items[i]);
  *found = set->modules.count - first;
  for (uint32_t i = first_object; *found && i < set->objects.count; i++)
    if (set->objects.items[i].lacks_record)
      UW_PUSH(plan->arena, plan->loader->lacking, set->objects.items[i].holder);
  return done;
}

static bool plan_ir(planner *plan, const char *path, uint64_t size) {
  UW_PUSH(plan->arena, plan->loader->jobs,
          (uw_job){.kind = UW_JOB_IR, .name = path, .size = size});
  return true;
}

static bool plan_by_contents(planner *plan, const char *path, uint64_t size,
                             uw_error *error) {
  static const char bitcode_magic[] = "BC\xc0\xde";
  char start[8] = {0};
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return uw_fail(error, "cannot read '%s': %m", path);
  ssize_t count = read(descriptor, start, sizeof start);
  close(descriptor);
  bool is_bitcode = strncmp(start, bitcode_magic, strlen(bitcode_magic)) == 0;
  if (!is_bitcode && !(count > 0 && uw_is_binary(start, (size_t)count)))
    return plan_named_source(plan, path, error);

  /* An object for link-time optimization is bitcode. If the wrapper made it, it
   * also holds the module as it was before optimization. */
  uint32_t found = 0;
  if (!plan_embedded(plan, path, &found, error))
    return false;
  if (found)
    return true;
  if (is_bitcode)
    return plan_ir(plan, path, size);
  return uw_fail(error,
                 "'%s' holds nothing to check: build it from C with "
                 "unwritten-cc, and do not strip it",
                 path);
}

static bool plan_input(planner *plan, const char *path, uw_error *error) {
  struct stat status;
  if (stat(path, &status) != 0)
    return uw_fail(error, "cannot read '%s': %m", path);
  if (S_ISDIR(status.st_mode))
    return uw_fail(error,
                   "'%s' is a folder: name its files, or use -p if it has a "
                   "compile_commands.json",
                   path);
  const char *extension = uw_path_extension(path);
  if (strcmp(extension, ".c") == 0 || strcmp(extension, ".i") == 0)
    return plan_named_source(plan, path, error);
  /* A pipe can be read only once, so it is taken for IR unseen. */
  if (strcmp(extension, ".bc") == 0 || strcmp(extension, ".ll") == 0 ||
      S_ISFIFO(status.st_mode))
    return plan_ir(plan, path, (uint64_t)status.st_size);
  if (!S_ISREG(status.st_mode))
    return uw_fail(error, "'%s' is not a regular file", path);
  return plan_by_contents(plan, path, (uint64_t)status.st_size, error);
}

static bool read_database(planner *plan, const char *path, uw_error *error) {
  if (!uw_database_read(plan->arena, path, &plan->database, error))
    return false;
  plan->entry_paths = UW_NEW(plan->arena, const char *, plan->database.count);
  for (uint32_t i = 0; i < plan->database.count; i++) {
    const uw_database_entry *entry = &plan->database.items[i];
    plan->entry_paths[i] =
        real_path(plan->arena, entry->directory, entry->file);
  }
  return true;
}

/* Sorted, so that a file given under two names always keeps the same one. */
static void plan_inputs(planner *plan, uw_strings inputs) {
  inputs.items =
      uw_copy(plan->arena, inputs.items, inputs.count * sizeof(char *));
  uw_sort_strings(inputs);
  for (uint32_t i = 0; i < inputs.count; i++) {
    uw_error error;
    if (!plan_input(plan, inputs.items[i], &error))
      add_failure(plan, inputs.items[i], &error);
  }
}

static size_t shared_folders(const char *a, const char *b) {
  size_t folders = 0;
  for (; *a && *a == *b; a++, b++)
    folders += *a == '/';
  return folders;
}

/* The recipe that a guest borrows, or NULL if it is to have no job. `paths` are
 * those of the jobs, and empty for all but sources. */
static const uw_recipe *host_of(const planner *plan, uw_strings paths,
                                uw_guest guest) {
  const uw_recipe *best = guest.like ? NULL : &plan->plain;
  size_t best_score = 0;
  for (uint32_t i = 0; i < paths.count; i++) {
    const char *path = paths.items[i];
    if (strcmp(path, guest.path) == 0)
      return NULL;
    size_t score = guest.like ? strcmp(path, guest.like) == 0
                              : shared_folders(path, guest.path);
    if (score > best_score) {
      best = &plan->loader->jobs.items[i].recipe;
      best_score = score;
    }
  }
  return best;
}

static void plan_guest(planner *plan, uw_strings paths, uw_guest guest) {
  uw_loader *loader = plan->loader;
  const uw_recipe *host = host_of(plan, paths, guest);
  if (!host)
    return;
  uw_job job = {.kind = UW_JOB_SOURCE,
                .name = guest.path,
                .recipe = *host,
                .is_guest = true};
  job.recipe.source = guest.path;
  uw_error ignored;
  if (host != &plan->plain || complete(plan, &job.recipe, &ignored))
    UW_PUSH(plan->arena, loader->jobs, job);
}

static void revise(planner *plan, const uw_revision *revision) {
  uw_loader *loader = plan->loader;
  uw_strings paths = {0};
  for (uint32_t i = 0; i < loader->jobs.count; i++) {
    const uw_job *job = &loader->jobs.items[i];
    UW_PUSH(
        plan->arena, paths,
        job->kind == UW_JOB_SOURCE
            ? real_path(plan->arena, job->recipe.directory, job->recipe.source)
            : "");
  }
  for (uint32_t i = 0; i < revision->guests.count; i++)
    plan_guest(plan, paths, revision->guests.items[i]);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < loader->jobs.count; i++)
    if (i >= paths.count || !uw_names_get(&revision->absent, paths.items[i]))
      loader->jobs.items[kept++] = loader->jobs.items[i];
  loader->jobs.count = kept;
}

bool uw_plan(uw_loader *loader, uw_error *error) {
  const uw_command_line *line = loader->line;
  const char *database = line->options.database;
  if (!database && !line->inputs.count && !line->revision)
    return uw_fail(error, "no input: name some files, or use -p BUILD_DIR");
  planner plan = {.loader = loader, .arena = &loader->arena};
  plan.plain =
      (uw_recipe){.directory = real_path(plan.arena, NULL, "."), .source = ""};
  if (!uw_recipe_add(plan.arena, &plan.plain, line->clang_flags, error) ||
      (database && !read_database(&plan, database, error)))
    return false;
  plan_inputs(&plan, line->inputs);
  for (uint32_t i = 0; !line->inputs.count && i < plan.database.count; i++)
    plan_entry(&plan, i);
  if (line->revision)
    revise(&plan, line->revision);
  return loader->jobs.count || loader->failures.count || line->revision ||
         uw_fail(error, "the database '%s' lists no C file to check", database);
}
