/* unwritten-cc gcc -c x.c: the user's compiler makes the code from the user's
 * own command. Meanwhile Clang's front end reads each C file as that compiler
 * does, and the plugin checks it and leaves its record in the store. The record
 * is then added to the object.
 *
 * In a gate the checks come first, so that no object appears which has not
 * passed. */
#include "wrapper.h"

#include "driver/descendants.h"
#include "driver/embed_add.h"
#include "driver/precompiled.h"
#include "driver/run.h"
#include "driver/toolchain.h"
#include "driver/wrapped.h"
#include "support/stream.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct source {
  const uw_word *word;
  uw_bytes messages;   /* the findings, as they are to be printed */
  size_t start, end;   /* of its record among those in the store */
  const char *failure; /* why it is not checked, or NULL */
  int verdict;         /* the plugin's exit status */
} source;

typedef struct launch {
  uw_wrapper *wrapper;
  UW_VECTOR(source) sources;
  uw_cache cache;
  uw_toolchains toolchains;
} launch;

static bool make_recipe(launch *job, const uw_word *word, uw_recipe *recipe,
                        uw_error *error) {
  uw_arena *arena = &job->wrapper->arena;
  const uw_invocation *call = &job->wrapper->call;
  uw_database_entry entry = {.directory = uw_path_absolute(arena, NULL, "."),
                             .file = word->text};
  UW_PUSH(arena, entry.command, UW_LAST(call->compiler));
  for (uint32_t i = 0; i < call->words.count; i++)
    if (call->words.items[i].role <= UW_ROLE_VALUE)
      UW_PUSH(arena, entry.command, call->words.items[i].text);
  if (!uw_recipe_of_entry(arena, &entry, recipe, error))
    return false;
  recipe->language = word->language;
  uw_follow_compiler(&job->toolchains, arena, recipe);
  /* A record must name no more of this machine than the object does. */
  const uw_strings *maps = &job->wrapper->options.prefix_maps;
  for (uint32_t i = 0; i < maps->count; i++)
    UW_PUSH(arena, recipe->flags,
            uw_format(arena, "-fdebug-prefix-map=%s", maps->items[i]));
  return uw_include_precompiled(arena, job->wrapper->clang, recipe, error);
}

static uw_outcome run_front_end(uw_wrapper *wrapper, const uw_recipe *recipe,
                                unsigned tasks) {
  uw_arena *arena = &wrapper->arena;
  uw_strings command = uw_front_end_command(arena, wrapper->clang, recipe);
  if (strcmp(recipe->source, "-") == 0)
    UW_LAST(command) = "-";
  uw_strings plugin = uw_plugin_flags(wrapper);
  for (uint32_t i = 0; i < plugin.count; i++)
    UW_PUSH(arena, command, plugin.items[i]);
  UW_PUSH(arena, command, "-o-");
  return uw_run_plugin(wrapper, command, tasks | UW_TASK_KEEP | UW_TASK_STOP,
                       UW_UNSEEN);
}

static bool reached_plugin(int status) {
  return !status || status == W_EXITCODE(UW_STOPPED_AT_FINDINGS, 0) ||
         status == W_EXITCODE(UW_STOPPED_UNCHECKED, 0);
}

/* After a crash in the check, the file can still take part in links. */
static bool check_source(launch *job, source *file, uw_error *error) {
  uw_wrapper *wrapper = job->wrapper;
  uw_arena *arena = &wrapper->arena;
  uw_recipe recipe;
  if (!uw_temporary_folder(wrapper, error) ||
      !make_recipe(job, file->word, &recipe, error))
    return false;
  uw_tell_system_folders(arena, recipe.system_directories);
  recipe = uw_first_attempt(arena, &job->cache.clang, &recipe);
  unsigned tasks = uw_wanted_tasks(wrapper);
  uw_outcome result;
  while (!reached_plugin(
      (result = run_front_end(wrapper, &recipe, tasks)).status)) {
    const char *mishap = uw_mishap_in(wrapper, &result);
    if (mishap && tasks & UW_TASK_CHECK && tasks & UW_TASK_EMBED)
      run_front_end(wrapper, &recipe, tasks & ~UW_TASK_CHECK);
    if (mishap)
      return uw_fail(error, "%s", mishap);
    const char *errors = result.messages.data;
    if (!uw_next_attempt(arena, &job->cache.clang, &recipe, errors))
      return uw_explain_failure(arena, result.status, errors, error);
  }
  file->messages = result.messages;
  file->verdict = WEXITSTATUS(result.status);
  return true;
}

static uw_bytes stored_records(uw_wrapper *wrapper) {
  uw_bytes records = {0};
  uw_error ignored;
  if (wrapper->folder)
    uw_read_file(
        &wrapper->arena,
        uw_path_join(&wrapper->arena, wrapper->folder, UW_RECORDS_FILE),
        SIZE_MAX / 2, &records, &ignored);
  return records;
}

static size_t stored_size(uw_wrapper *wrapper) {
  struct stat about;
  const char *path =
      uw_path_join(&wrapper->arena, wrapper->folder, UW_RECORDS_FILE);
  return wrapper->folder && stat(path, &about) == 0 ? (size_t)about.st_size : 0;
}

/* An excluded file is no part of the job, so only GCC need take it. */
static bool is_excluded(uw_wrapper *wrapper, const char *path) {
  uw_report_options options = {.exclusions = wrapper->settled.exclusions.items,
                               .exclusion_count =
                                   wrapper->settled.exclusions.count};
  return uw_report_excludes(&wrapper->arena, &options, path);
}

static void check_sources(launch *job) {
  uw_wrapper *wrapper = job->wrapper;
  const uw_invocation *call = &wrapper->call;
  uw_cache_open(&job->cache, &wrapper->arena, &wrapper->options,
                wrapper->clang);
  job->toolchains.cache = &job->cache;
  for (uint32_t i = 0; i < call->words.count && !wrapper->signal; i++) {
    if (call->words.items[i].role != UW_ROLE_C)
      continue;
    source file = {&call->words.items[i], .start = stored_size(wrapper)};
    uw_error error;
    if (!check_source(job, &file, &error) &&
        !is_excluded(wrapper, file.word->text))
      file.failure = uw_strdup(&wrapper->arena, error.message);
    file.end = stored_size(wrapper);
    UW_PUSH(&wrapper->arena, job->sources, file);
  }
  uw_cache_close(&job->cache);
}

/* Prints what the checks found, and returns the status that it calls for. If
 * the compiler has refused a file too, Clang's failure is no news. */
static int conclude(launch *job, bool compiled) {
  int status = 0;
  for (uint32_t i = 0; i < job->sources.count; i++) {
    const source *file = &job->sources.items[i];
    uw_write_whole(STDERR_FILENO, file->messages.data, file->messages.size);
    int own =
        file->failure && compiled
            ? uw_name_unchecked(job->wrapper, file->word->text, file->failure)
            : 0;
    if (file->verdict == UW_STOPPED_UNCHECKED)
      own = W_EXITCODE(UW_STATUS_FAILED, 0);
    if (file->verdict == UW_STOPPED_AT_FINDINGS) {
      uw_say("error", "%s may read uninitialized memory [-Werror=unwritten]",
             file->word->text);
      own = W_EXITCODE(UW_STATUS_FINDINGS, 0);
    }
    status = own > status ? own : status;
  }
  return status;
}

static bool closes_gate(const launch *job) {
  for (uint32_t i = 0; i < job->sources.count; i++)
    if (job->sources.items[i].verdict ||
        (job->sources.items[i].failure && job->wrapper->strict))
      return true;
  return false;
}

static const char *object_of(uw_wrapper *wrapper, const source *file) {
  const uw_invocation *call = &wrapper->call;
  if (call->output || call->partial_link || call->goal == UW_GOAL_PROGRAM)
    return uw_output_of(call);
  const char *name = uw_path_name(file->word->text);
  return uw_format(&wrapper->arena, "%.*s.%c",
                   (int)(strlen(name) - strlen(uw_path_extension(name))), name,
                   call->goal == UW_GOAL_LISTING ? 's' : 'o');
}

static bool is_regular(const char *path) {
  struct stat about;
  return strcmp(path, "-") != 0 && lstat(path, &about) == 0 &&
         S_ISREG(about.st_mode);
}

/* As a compiler that fails does, so that no older object passes for this one.
 * One that is named as a source too is the user's slip, and stays. */
static void remove_objects(launch *job) {
  for (uint32_t i = 0; i < job->sources.count; i++) {
    const char *path = object_of(job->wrapper, &job->sources.items[i]);
    if (is_regular(path) && !uw_is_among(path, "*.[chi]"))
      unlink(path);
  }
}

static int embed(uw_wrapper *wrapper, const char *path, uw_bytes records) {
  uw_error error;
  if (!records.size || !is_regular(path) ||
      uw_add_records(&wrapper->arena, path, records, &error))
    return 0;
  return uw_name_unchecked(
      wrapper, uw_format(&wrapper->arena, "%s at links", path), error.message);
}

static int embed_in_objects(launch *job) {
  uw_bytes all = stored_records(job->wrapper);
  for (uint32_t i = 0; all.size && i < job->sources.count; i++) {
    const source *file = &job->sources.items[i];
    int status =
        embed(job->wrapper, object_of(job->wrapper, file),
              (uw_bytes){all.data + file->start, file->end - file->start});
    if (status) {
      remove_objects(job);
      return status;
    }
  }
  return 0;
}

/* The link's own check does not need them, so a raw image is no loss. */
void uw_embed_in_program(uw_wrapper *wrapper, const char *path) {
  uw_bytes records = stored_records(wrapper);
  uw_error ignored;
  if (records.size && is_regular(path))
    uw_add_records(&wrapper->arena, path, records, &ignored);
}

int uw_launch(uw_wrapper *wrapper, uw_additions added) {
  const uw_invocation *call = &wrapper->call;
  uw_strings command =
      uw_compiler_command(wrapper, added.flags, call->arguments);
  uw_command streams = {.output = added.output};
  if (!uw_wanted_tasks(wrapper))
    return uw_run_child(wrapper, command, streams);
  launch job = {.wrapper = wrapper};
  bool in_turn = uw_is_gate(wrapper) || call->reads_stdin;
  pid_t compiler = in_turn ? 0 : uw_start_child(wrapper, command, streams);
  check_sources(&job);
  if (closes_gate(&job) && !wrapper->signal) {
    remove_objects(&job);
    return conclude(&job, true);
  }
  if (in_turn)
    compiler = uw_start_child(wrapper, command, streams);
  int status = uw_wait_for_child(wrapper, compiler);
  if (!wrapper->signal)
    conclude(&job, !status);
  /* An object with no record would look finished to the next build. */
  if (wrapper->signal && compiler && call->goal == UW_GOAL_OBJECT) {
    uw_end_children(wrapper->signal);
    remove_objects(&job);
  }
  return status || call->goal != UW_GOAL_OBJECT ? status
                                                : embed_in_objects(&job);
}
