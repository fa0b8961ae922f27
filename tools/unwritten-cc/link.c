/* The link. The linker is asked which objects it takes, and their records are
 * read where they lie. So the check does not depend on what the output keeps,
 * however it is stripped and whatever its format.
 *
 * In a gate the linker writes into a hidden folder beside the output, and the
 * file gets its place only once it has passed. The driver still gets the user's
 * name for it, from which it names its other files. */
#include "link_check.h"

#include "build_id.h"
#include "support/stream.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct linking {
  uw_wrapper *wrapper;
  uw_strings words;   /* for the linker */
  const char *output; /* where the user wants the program */
  const char *image;  /* where it lies while it is checked */
} linking;

static int compile(uw_wrapper *wrapper, uw_additions added) {
  return wrapper->call.compiler.count ? uw_launch(wrapper, added)
                                      : uw_compile_with_clang(wrapper, added);
}

static bool has_word(uw_strings words, const char *patterns) {
  for (uint32_t i = 0; i < words.count; i++)
    if (uw_is_among(words.items[i], patterns))
      return true;
  return false;
}

/* Whether the link can hold more than one of our modules. */
static bool may_join_files(const linking *link) {
  const uw_invocation *call = &link->wrapper->call;
  return call->counts[UW_ROLE_C] > 1 || call->counts[UW_ROLE_LINKER_INPUT] ||
         uw_values_of(&link->wrapper->arena, call, "-l").count ||
         link->words.count;
}

static const char *find_output(const linking *link) {
  const char *output = uw_output_of(&link->wrapper->call);
  for (uint32_t i = 0; i < link->words.count; i++)
    if (uw_after(link->words.items[i], "--output="))
      output = link->words.items[i] + strlen("--output=");
    else if (i && uw_is_among(link->words.items[i - 1], "-o --output"))
      output = link->words.items[i];
  return output;
}

static bool is_replaceable(const char *path) {
  struct stat about;
  return strcmp(path, "-") != 0 &&
         (stat(path, &about) || S_ISREG(about.st_mode)) &&
         !uw_is_among(path, "/dev/std* /dev/fd/* /proc/*");
}

/* If the folder cannot be made, the linker cannot write there either. */
static void stage(linking *link, uw_strings *flags) {
  uw_wrapper *wrapper = link->wrapper;
  uw_arena *arena = &wrapper->arena;
  if (!uw_is_gate(wrapper) || !is_replaceable(link->output))
    return;
  wrapper->stage = mkdtemp(uw_format(arena, "%s/.unwritten-XXXXXX",
                                     uw_path_folder(arena, link->output)));
  if (!wrapper->stage)
    return;
  link->image = uw_path_join(arena, wrapper->stage, uw_path_name(link->output));
  const char *words[] = {"-Xlinker", "-o", "-Xlinker", link->image};
  for (size_t i = 0; i < UW_COUNT(words); i++)
    UW_PUSH(arena, *flags, words[i]);
}

/* Passes on what the link printed, less the trace unless the user wants it. */
static uw_trace take_trace(linking *link, int file) {
  uw_arena *arena = &link->wrapper->arena;
  uw_error ignored;
  uw_bytes said = {0};
  said.data = uw_scratch_text(file, arena, &said.size, &ignored);
  close(file);
  uw_trace trace = uw_read_trace(arena, said.data ? said : (uw_bytes){0});
  bool wanted = has_word(link->words, "-t --trace") ||
                has_word(link->wrapper->call.arguments, "-t");
  if (wanted && said.data)
    uw_write_whole(STDOUT_FILENO, said.data, said.size);
  else
    uw_write_whole(STDOUT_FILENO, trace.rest.items, trace.rest.count);
  return trace;
}

/* Records describe the source, so a user who strips must not get them back. */
static void finish_image(linking *link) {
  const uw_invocation *call = &link->wrapper->call;
  if (!call->compiler.count || !is_replaceable(link->image))
    return;
  uw_restore_build_id(link->image);
  if (!has_word(call->arguments, "-s") &&
      !has_word(link->words, "-[sS] -strip-* --strip-*"))
    uw_embed_in_program(link->wrapper, link->image);
}

/* Whether the linker has written the image's path into it or another file. */
static bool names_image(const linking *link) {
  return has_word(link->words,
                  "-Map* --Map* *-dependency-file* *-out-implib*") ||
         (has_word(link->words, "*-version-script*") &&
          !has_word(link->words, "*-soname* -h*"));
}

/* Such a link is made again in the real place, now that it has passed. */
static int publish(linking *link) {
  uw_wrapper *wrapper = link->wrapper;
  if (link->image == link->output || access(link->image, F_OK) != 0)
    return 0;
  if (!names_image(link) && rename(link->image, link->output) == 0)
    return 0;
  uw_outcome result = uw_run_held(
      wrapper,
      uw_compiler_command(wrapper, (uw_strings){0}, wrapper->call.arguments),
      UW_UNSEEN);
  if (result.status)
    uw_write_whole(STDERR_FILENO, result.messages.data, result.messages.size);
  link->image = link->output;
  if (!result.status)
    finish_image(link);
  return result.status;
}

/* A compiler of another family may have a linker that takes no such flags. */
static uw_additions additions_for(linking *link) {
  uw_wrapper *wrapper = link->wrapper;
  const uw_strings *compiler = &wrapper->call.compiler;
  uw_additions added = {.records = true};
  uw_error ignored;
  if (compiler->count && !uw_names_compiler(UW_LAST(*compiler)))
    return added;
  stage(link, &added.flags);
  int file =
      is_replaceable(link->output) || strcmp(link->output, "/dev/null") == 0
          ? uw_scratch_file(&ignored)
          : -1;
  if (file >= 0) {
    added.output = file;
    UW_PUSH(&wrapper->arena, added.flags, UW_TRACE_FLAG);
  }
  return added;
}

static int link_and_check(linking *link) {
  uw_wrapper *wrapper = link->wrapper;
  /* A driver that is killed leaves its objects, which then go with ours. */
  setenv("TMPDIR", wrapper->folder, true);
  uw_additions added = additions_for(link);
  int status = compile(wrapper, added);
  uw_trace trace =
      added.output ? take_trace(link, added.output) : (uw_trace){0};
  if (status)
    return status;
  /* Some drivers put their own -o last. An older program goes either way. */
  if (link->image != link->output && access(link->image, F_OK) != 0)
    rename(link->output, link->image);
  else if (link->image != link->output)
    unlink(link->output);
  status = uw_check_link(wrapper, link->image, link->output, &trace);
  if (uw_is_interrupted(wrapper))
    status = W_EXITCODE(0, wrapper->signal);
  if (status && uw_is_gate(wrapper) && is_replaceable(link->output))
    unlink(link->output);
  if (status)
    return status;
  finish_image(link);
  return publish(link);
}

int uw_compile_and_link(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  if (call->goal != UW_GOAL_PROGRAM)
    return compile(wrapper, (uw_additions){0});
  linking link = {wrapper, .words = uw_linker_words(&wrapper->arena, call)};
  link.image = link.output = find_output(&link);
  bool checks =
      !call->quiet && wrapper->options.whole_program && may_join_files(&link);
  uw_error error;
  if (checks && uw_temporary_folder(wrapper, &error))
    return link_and_check(&link);
  int status =
      checks ? uw_name_unchecked(wrapper, link.output, error.message) : 0;
  status = status ? status : compile(wrapper, (uw_additions){0});
  if (!status)
    finish_image(&link);
  return status;
}
