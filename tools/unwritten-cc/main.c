/* unwritten-cc: Clang, with warnings about reads of uninitialized memory.
 *
 *   make CC=unwritten-cc
 *
 * A command that makes no code from C and links nothing becomes Clang itself.
 * For the others see compile.c and link.c. */
#include "wrapper.h"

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
  puts("usage: unwritten-cc [OPTION...] CLANG_ARGUMENT...\n\n"
       "Runs Clang, and warns about reads of uninitialized memory: in each C "
       "file as\nit is compiled, and across files at each link.\n\n"
       "  -Werror=unwritten\n      make findings fail the compile or link\n"
       "  -Wno-unwritten\n      report nothing, as with -w\n"
       "  --unwritten-help, --unwritten-version\n"
       "      print this or the version; --help and --version are Clang's");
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
  if (!(compiles || links) || !sources_are_files(call) ||
      uw_is_probe(&wrapper->arena, call))
    return false;
  uw_error error;
  wrapper->plugin = uw_plugin_path(&wrapper->arena, &error);
  if (!wrapper->plugin)
    uw_say("warning", "nothing is checked: %s", error.message);
  return wrapper->plugin != NULL;
}

/* Returns only if it fails. */
static bool become_clang(uw_wrapper *wrapper, uw_error *error) {
  uw_strings command =
      uw_clang_command(wrapper, (uw_strings){0}, wrapper->call.arguments);
  UW_PUSH(&wrapper->arena, command, NULL);
  if (wrapper->input)
    dup2(wrapper->input, STDIN_FILENO);
  execvp(wrapper->clang, (char *const *)command.items);
  return uw_fail(error, "cannot run %s: %s", wrapper->clang, strerror(errno));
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
  if (!wrapper->clang || !uw_receive_from_distcc(wrapper, error))
    return false;
  bool for_distcc =
      uw_preprocesses_for_distcc(call) && !uw_is_probe(arena, call);
  bool for_ccache = uw_preprocesses_for_ccache(arena, call);
  if (!for_distcc && !for_ccache && !has_work(wrapper))
    return become_clang(wrapper, error);
  if ((!for_ccache && !uw_gate_is_sound(wrapper, error)) ||
      (call->reads_stdin && !copy_stdin(wrapper, error)))
    return false;
  setenv("UNWRITTEN_OPTIONS", uw_options_list(&wrapper->options, arena), true);
  uw_hold_signals();
  if (for_distcc)
    *status = uw_preprocess_for_distcc(wrapper);
  else if (for_ccache)
    *status = uw_preprocess_for_ccache(wrapper);
  else if (call->goal == UW_GOAL_PROGRAM)
    *status = uw_compile_and_link(wrapper);
  else
    *status = uw_compile(wrapper);
  return true;
}

static bool try_wrap(uw_wrapper *wrapper, char **arguments, int *status,
                     uw_error *error) {
  return UW_TRY(&wrapper->arena, error,
                wrap(wrapper, arguments, status, error));
}

int main(int count, char **arguments) {
  uw_wrapper wrapper = {.options = uw_options_default()};
  uw_error error;
  int status = 0;
  if (!try_wrap(&wrapper, arguments + (count > 0), &status, &error)) {
    uw_say("error", "%s", error.message);
    status = W_EXITCODE(UW_STATUS_FAILED, 0);
  }
  int code = uw_finish(&wrapper, status);
  uw_options_free(&wrapper.options);
  uw_arena_free(&wrapper.arena);
  return code;
}
