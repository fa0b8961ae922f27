#include "link_check.h"

#include "driver/run.h"
#include "driver/wrapped.h"
#include "report/source.h"
#include "support/hash.h"

#include <string.h>
#include <sys/wait.h>

/* The system's and the toolchain's own objects were never ours to check. */
static bool is_system_file(uw_arena *arena, const char *path) {
  return uw_is_among(uw_real_path(arena, path),
                     "/lib* /usr/lib* /usr/local/lib* /usr/*-*/lib/* "
                     "*/lib*/gcc*/*/* */lib*/clang/*/lib/* */sysroot/*");
}

/* A toolchain may be anywhere, so it shows by not being named: neither the file
 * nor its folder is on the command line, or within the build. */
static bool is_users(uw_arena *arena, const uw_names *named, const char *path) {
  const char *real = uw_real_path(arena, path);
  const char *here = uw_format(arena, "%s/", uw_real_path(arena, "."));
  if (uw_after(real, here) && !strstr(path, "/../"))
    return true;
  return !is_system_file(arena, path) &&
         (path[0] != '/' || uw_names_get(named, path) ||
          uw_names_get(named,
                       uw_real_path(arena, uw_path_folder(arena, path))));
}

static uw_names named_places(uw_arena *arena, const uw_invocation *call) {
  uw_names named = {0};
  uw_strings folders = uw_values_of(arena, call, "-L");
  uw_strings words = uw_linker_words(arena, call);
  for (uint32_t i = 0; i < call->words.count; i++)
    UW_PUSH(arena, words, call->words.items[i].text);
  for (uint32_t i = 0; i < words.count; i++) {
    *uw_names_slot(arena, &named, words.items[i]) = 1;
    if (uw_after(words.items[i], "-L/"))
      UW_PUSH(arena, folders, words.items[i] + 2);
  }
  for (uint32_t i = 0; i < folders.count; i++)
    *uw_names_slot(arena, &named, uw_real_path(arena, folders.items[i])) = 1;
  return named;
}

static bool write_taken(uw_wrapper *wrapper, const uw_trace *trace,
                        uw_error *error) {
  uw_arena *arena = &wrapper->arena;
  uw_names named = named_places(arena, &wrapper->call);
  uw_output file;
  if (!uw_output_open(
          &file, uw_path_join(arena, wrapper->folder, UW_TAKEN_FILE), error))
    return false;
  file.expendable = true;
  const char *last = "";
  bool wanted = false;
  for (uint32_t i = 0; i < trace->taken.count; i++) {
    const uw_taken *taken = &trace->taken.items[i];
    if (strcmp(taken->path, last) != 0)
      wanted = is_users(arena, &named, last = taken->path);
    if (wanted)
      fprintf(file.stream, "%s%c%s%c", taken->path, 0, taken->member, 0);
  }
  return uw_output_commit(&file, error);
}

static void push_each(uw_arena *arena, uw_strings *command, const char *flag,
                      uw_strings values) {
  for (uint32_t i = 0; i < values.count; i++)
    UW_PUSH(arena, *command, uw_format(arena, "%s%s", flag, values.items[i]));
}

/* Whatever may lead to a shared library. Objects are too many to pass on. */
static void push_libraries(uw_wrapper *wrapper, const uw_trace *trace,
                           uw_strings *command) {
  const uw_invocation *call = &wrapper->call;
  uw_arena *arena = &wrapper->arena;
  push_each(arena, command, "-L", uw_values_of(arena, call, "-L"));
  push_each(arena, command, "-l", uw_values_of(arena, call, "-l"));
  uw_strings words = uw_linker_words(arena, call);
  for (uint32_t i = 0; i < call->words.count; i++)
    if (call->words.items[i].role == UW_ROLE_LINKER_INPUT)
      UW_PUSH(arena, words, call->words.items[i].text);
  for (uint32_t i = 0; i < trace->taken.count; i++)
    if (uw_is_among(trace->taken.items[i].path, "*.so *.so.*") &&
        !is_system_file(arena, trace->taken.items[i].path))
      UW_PUSH(arena, words, trace->taken.items[i].path);
  for (uint32_t i = 0; i < words.count; i++) {
    const char *word = words.items[i];
    if (i && uw_is_among(words.items[i - 1], "-L -rpath-link"))
      UW_PUSH(arena, *command, uw_format(arena, "-L%s", word));
    else if (uw_is_among(word, "-rpath-link=*"))
      UW_PUSH(arena, *command, uw_format(arena, "-L%s", strchr(word, '=') + 1));
    else if (word[0] == '-' ? uw_is_among(word, "-L* -l*")
                            : !uw_is_among(uw_path_extension(word), ".o .a"))
      UW_PUSH(arena, *command, word);
  }
}

int uw_check_link(uw_wrapper *wrapper, const char *image, const char *output,
                  const uw_trace *trace) {
  uw_arena *arena = &wrapper->arena;
  uw_error error;
  const char *program = uw_command_path(arena, &error);
  if (!program || !write_taken(wrapper, trace, &error))
    return uw_name_unchecked(wrapper, output, error.message);
  uw_strings command = {0};
  UW_PUSH(arena, command, program);
  UW_PUSH(arena, command, "linked");
  UW_PUSH(arena, command, uw_path_absolute(arena, NULL, image));
  UW_PUSH(arena, command, "--");
  UW_PUSH(arena, command, uw_format(arena, "-o%s", output));
  if (wrapper->call.fatal)
    UW_PUSH(arena, command, "-Werror");
  if (wrapper->strict)
    UW_PUSH(arena, command, "-Werror=unchecked");
  if (uw_wants_color(&wrapper->call))
    UW_PUSH(arena, command, "-fcolor-diagnostics");
  push_each(arena, &command, "-isystem",
            uw_system_folders(arena, &wrapper->call));
  push_libraries(wrapper, trace, &command);
  int status = uw_run_child(wrapper, command, (uw_command){0});
  if (!wrapper->signal &&
      (WIFSIGNALED(status) || WEXITSTATUS(status) > UW_STATUS_FAILED))
    return uw_name_unchecked(wrapper, output,
                             uw_describe_status(arena, status));
  return wrapper->call.fatal || wrapper->signal ? status : 0;
}
