/* unwritten-cc: a compiler, with warnings about reads of uninitialized memory.
 *
 *   make CC=unwritten-cc            Clang makes the code: see compile.c
 *   make CC="unwritten-cc gcc"      GCC does: see launcher.c
 *
 * Either way link.c checks the links. Under a name that ends in ++, it is
 * Clang's driver for C++. A command that makes no code from C and links nothing
 * becomes the compiler itself. */
#include "wrapper.h"

#include "build.h"
#include "config.h"
#include "driver/run.h"
#include "support/file.h"
#include "support/stream.h"
#include "support/try.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void print_help(void) {
  puts("usage: unwritten-cc [OPTION...] [COMPILER] ARGUMENT...\n"
       "       unwritten-c++ [OPTION...] ARGUMENT...\n\n"
       "Runs COMPILER, or else Clang, and warns about reads of uninitialized "
       "memory:\nin each C file as it is compiled, and across files at each "
       "link.\n\n"
       "  -Werror=unwritten\n      make findings fail the compile or link\n"
       "  -Wno-unwritten\n      report nothing, as with -w\n"
       "  --unwritten-help, --unwritten-version\n"
       "      print this or the version; --help and --version are the "
       "compiler's");
  for (const uw_option *option = uw_option_table; option->name; option++)
    if (option->help && option->scopes & UW_IN_COMPILER)
      printf("  --unwritten-%s%s%s\n      %s\n", option->name,
             option->value ? "=" : "", option->value ? option->value : "",
             option->help);
}

/* A source that is a pipe cannot be read again, as a second run must. */
static bool sources_are_files(const uw_invocation *call) {
  for (uint32_t i = 0; i < call->words.count; i++) {
    const uw_word *word = &call->words.items[i];
    struct stat about;
    if (word->role == UW_ROLE_C && !uw_is_among(word->text, "- /dev/stdin") &&
        stat(word->text, &about) == 0 && !S_ISREG(about.st_mode))
      return false;
  }
  return true;
}

static bool has_work(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  bool compiles = call->goal <= UW_GOAL_LISTING && call->counts[UW_ROLE_C];
  bool links = call->goal == UW_GOAL_PROGRAM &&
               (call->counts[UW_ROLE_LINKER_INPUT] ||
                uw_linker_words(&wrapper->arena, call).count ||
                uw_values_of(&wrapper->arena, call, "-l").count);
  return (compiles || links) && !uw_is_probe(&wrapper->arena, call);
}

/* Why nothing can be checked, or NULL. */
static const char *find_obstacle(uw_wrapper *wrapper) {
  uw_arena *arena = &wrapper->arena;
  uw_error error;
  if (wrapper->call.unread)
    return wrapper->call.unread;
  if (!sources_are_files(&wrapper->call))
    return "a source can be read only once";
  wrapper->plugin = uw_plugin_path(arena, &error);
  return wrapper->plugin && uw_clang_path(arena, &error)
             ? NULL
             : uw_strdup(arena, error.message);
}

/* Returns only if it fails. */
static bool become_compiler(uw_wrapper *wrapper, uw_error *error) {
  uw_strings command =
      uw_compiler_command(wrapper, (uw_strings){0}, wrapper->call.arguments);
  UW_PUSH(&wrapper->arena, command, NULL);
  if (wrapper->input)
    dup2(wrapper->input, STDIN_FILENO);
  execvp(command.items[0], (char *const *)command.items);
  return uw_fail(error, "cannot run %s: %m", command.items[0]);
}

/* What the user's own command keeps from us is named only in a gate. */
static bool go_unchecked(uw_wrapper *wrapper, const char *obstacle, int *status,
                         uw_error *error) {
  const uw_invocation *call = &wrapper->call;
  if (uw_is_gate(wrapper) || (!call->unread && sources_are_files(call)))
    *status = uw_name_unchecked(wrapper,
                                call->counts[UW_ROLE_C] ? uw_first_source(call)
                                                        : uw_output_of(call),
                                obstacle);
  return *status || become_compiler(wrapper, error);
}

static bool copy_stdin(uw_wrapper *wrapper, uw_error *error) {
  uw_bytes text;
  wrapper->input = uw_scratch_file(error);
  return wrapper->input >= 0 &&
         uw_read_descriptor(&wrapper->arena, STDIN_FILENO, "standard input",
                            SIZE_MAX / 2, &text, error) &&
         (uw_write_whole(wrapper->input, text.data, text.size) ||
          uw_fail(error, "cannot keep standard input: %s", strerror(errno)));
}

static bool run(uw_wrapper *wrapper, int *status, uw_error *error) {
  uw_arena *arena = &wrapper->arena;
  const uw_invocation *call = &wrapper->call;
  bool for_distcc =
      uw_preprocesses_for_distcc(call) && !uw_is_probe(arena, call);
  bool for_ccache = uw_preprocesses_for_ccache(arena, call);
  if (!for_distcc && !for_ccache && !has_work(wrapper))
    return become_compiler(wrapper, error);
  if (!uw_read_settings(wrapper, error))
    return false;
  const char *obstacle =
      for_distcc || for_ccache ? NULL : find_obstacle(wrapper);
  if (obstacle)
    return go_unchecked(wrapper, obstacle, status, error);
  if (call->reads_stdin && !copy_stdin(wrapper, error))
    return false;
  setenv("UNWRITTEN_OPTIONS", uw_options_list(&wrapper->options, arena), true);
  uw_tell_build(arena, &wrapper->options);
  uw_hold_signals();
  if (for_distcc)
    *status = uw_preprocess_for_distcc(wrapper);
  else if (for_ccache)
    *status = uw_preprocess_for_ccache(wrapper);
  else
    *status = uw_compile_and_link(wrapper);
  if (!*status)
    uw_defeat_depend_mode(wrapper);
  return true;
}

static bool wrap(uw_wrapper *wrapper, char **arguments, int *status,
                 uw_error *error) {
  uw_arena *arena = &wrapper->arena;
  const uw_invocation *call = &wrapper->call;
  if (!uw_options_from_environment(&wrapper->options, error) ||
      !uw_read_arguments(arena, arguments, &wrapper->call, &wrapper->options,
                         error))
    return false;
  if (call->help)
    print_help();
  else if (call->version)
    puts("unwritten-cc " UW_VERSION " (LLVM " UW_LLVM_VERSION ")");
  if (call->help || call->version)
    return true;
  wrapper->clang = uw_clang_path(arena, error);
  if (!call->compiler.count)
    return wrapper->clang && uw_receive_from_distcc(wrapper, error) &&
           run(wrapper, status, error);
  return uw_find_program(arena, NULL, call->compiler.items[0])
             ? run(wrapper, status, error)
             : uw_fail(error, "cannot find the compiler '%s'",
                       call->compiler.items[0]);
}

static bool try_wrap(uw_wrapper *wrapper, char **arguments, int *status,
                     uw_error *error) {
  return UW_TRY(&wrapper->arena, error,
                wrap(wrapper, arguments, status, error));
}

int main(int count, char **arguments) {
  (void)count;
  uw_wrapper wrapper = {.options = uw_options_default(),
                        .settled = uw_options_default()};
  uw_error error;
  int status = 0;
  if (!try_wrap(&wrapper, arguments, &status, &error)) {
    uw_say("error", "%s", error.message);
    status = W_EXITCODE(UW_STATUS_FAILED, 0);
  }
  int code = uw_finish(&wrapper, status);
  uw_options_free(&wrapper.options);
  uw_options_free(&wrapper.settled);
  uw_arena_free(&wrapper.arena);
  return code;
}
