/* Running Clang with the plugin.
 *
 * Findings need full debug information. If the user asked for that, it is used.
 * If the user asked for none, we add it and the plugin strips it again. In any
 * other case a first run of the front end saves each C file's bitcode, with
 * debug information, for the real run to check and embed.
 *
 * The check runs inside Clang, so it can take Clang down with it. Clang's
 * messages are therefore held back until it ends. After a crash they are
 * dropped and Clang runs again with fewer tasks, and in the end with none. */
#include "wrapper.h"

#include "driver/run.h"
#include "driver/wrapped.h"
#include "support/stream.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WORK = UW_TASK_CHECK | UW_TASK_EMBED };

typedef struct outcome {
  int status;
  const char *messages;
  size_t size;
} outcome;

uw_strings uw_clang_command(uw_wrapper *wrapper, uw_strings extra,
                            uw_strings arguments) {
  uw_strings command = {0};
  UW_PUSH(&wrapper->arena, command, wrapper->clang);
  for (uint32_t i = 0; i < extra.count; i++)
    UW_PUSH(&wrapper->arena, command, extra.items[i]);
  for (uint32_t i = 0; i < arguments.count; i++)
    UW_PUSH(&wrapper->arena, command, arguments.items[i]);
  return command;
}

/* Flags that go through -Xclang reach neither the assembler nor the linker. */
static uw_strings flags_for(uw_wrapper *wrapper, unsigned tasks) {
  uw_arena *arena = &wrapper->arena;
  uw_strings flags = {0};
  if (!tasks)
    return flags;
  UW_PUSH(arena, flags, "-Xclang");
  UW_PUSH(arena, flags, uw_format(arena, "-fpass-plugin=%s", wrapper->plugin));
  UW_PUSH(arena, flags, "-fno-crash-diagnostics");
  if (tasks & (UW_TASK_STRIP | UW_TASK_SAVE)) {
    UW_PUSH(arena, flags, "-Xclang");
    UW_PUSH(arena, flags, "-debug-info-kind=constructor");
  }
  /* Clang cannot see the terminal. A flag of the user's comes later and wins.
   */
  if (tasks & UW_TASK_COLOR)
    UW_PUSH(arena, flags, "-fcolor-diagnostics");
  return flags;
}

/* Keeps Clang's messages in the outcome, and its output too if `unseen`. */
static outcome run_tasks(uw_wrapper *wrapper, uw_strings arguments,
                         unsigned tasks, bool unseen) {
  uw_arena *arena = &wrapper->arena;
  uw_error error;
  int file = uw_scratch_file(&error);
  outcome result = {.messages = ""};
  setenv(UW_TASKS_VARIABLE, uw_format(arena, "%u", tasks), true);
  /* With no scratch file, the messages go straight to the user. */
  int errors = file < 0 ? 0 : file;
  result.status = uw_run_child(
      wrapper, uw_clang_command(wrapper, flags_for(wrapper, tasks), arguments),
      (uw_command){.output = unseen ? errors : 0, .errors = errors});
  unsetenv(UW_TASKS_VARIABLE);
  if (errors) {
    const char *text = uw_scratch_text(file, arena, &result.size, &error);
    result.messages = text ? text : "";
    result.size = text ? result.size : 0;
    close(file);
  }
  return result;
}

/* Why Clang failed, if our additions may be to blame, and else NULL. Clang's
 * driver turns some crashes into a plain failure, so its words count too. */
static const char *mishap_in(uw_wrapper *wrapper, const outcome *result) {
  static const char *const signs[][2] = {
      {"LLVM ERROR: out of memory", "out of memory"},
      {"std::bad_alloc'", "out of memory"},
      {"unable to load plugin '", "Clang cannot load the plugin"},
      {": symbol lookup error: ", "the plugin does not fit this Clang"},
      {"clang frontend command failed ", "Clang crashed"},
      {"PLEASE submit a bug report to ", "Clang crashed"}};
  if (!result->status || wrapper->signal)
    return NULL;
  for (size_t i = 0; i < UW_COUNT(signs); i++)
    if (strstr(result->messages, signs[i][0]))
      return signs[i][1];
  static const int crashes[] = {SIGSEGV, SIGABRT, SIGBUS, SIGILL,
                                SIGFPE,  SIGTRAP, SIGKILL};
  for (size_t i = 0; i < UW_COUNT(crashes) && WIFSIGNALED(result->status); i++)
    if (WTERMSIG(result->status) == crashes[i])
      return uw_describe_status(&wrapper->arena, result->status);
  return NULL;
}

static const char *name_of_sources(uw_wrapper *wrapper) {
  const char *first = uw_first_source(&wrapper->call);
  return wrapper->call.counts[UW_ROLE_C] == 1
             ? first
             : uw_format(&wrapper->arena, "%s and the files with it", first);
}

/* Fills the store. This run of Clang always fails, and the real one repeats any
 * error in the sources. */
static bool save_bitcode(uw_wrapper *wrapper) {
  const char *store = uw_temporary_folder(wrapper);
  if (!store)
    return false;
  setenv(UW_STORE_VARIABLE, store, true);
  uw_strings arguments = {0};
  for (uint32_t i = 0; i < wrapper->call.words.count; i++) {
    const uw_word *word = &wrapper->call.words.items[i];
    if (word->role != UW_ROLE_OTHER_SOURCE &&
        !uw_is_among(word->text, "-gno-column-info"))
      UW_PUSH(&wrapper->arena, arguments, word->text);
  }
  outcome result = run_tasks(wrapper, arguments, UW_TASK_SAVE, true);
  const char *mishap = mishap_in(wrapper, &result);
  const char *said = strstr(result.messages, "unwritten: ");
  if (mishap)
    uw_say("warning", "cannot check %s: %s", name_of_sources(wrapper), mishap);
  else if (said)
    fprintf(stderr, "%.*s\n", (int)strcspn(said, "\n"), said);
  return !mishap;
}

/* Decides where the bitcode with debug information comes from. */
static void plan(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  bool embeds = call->goal <= UW_GOAL_OBJECT && wrapper->options.whole_program;
  if (wrapper->planned || !call->counts[UW_ROLE_C] || (call->quiet && !embeds))
    return;
  wrapper->planned = true;
  unsigned origin = call->debug == UW_DEBUG_NONE ? UW_TASK_STRIP : 0;
  if (call->debug == UW_DEBUG_PARTIAL || call->counts[UW_ROLE_OTHER_SOURCE]) {
    if (!save_bitcode(wrapper))
      return;
    origin = UW_TASK_LOAD;
  }
  wrapper->tasks = origin | (embeds ? UW_TASK_EMBED : 0);
  if (call->quiet)
    wrapper->tasks |= UW_TASK_QUIET;
  else
    wrapper->tasks |= wrapper->defer ? UW_TASK_DEFER : UW_TASK_CHECK;
}

bool uw_wants_color(const uw_invocation *call) {
  return call->forced_color ||
         (!call->no_color && uw_report_wants_color(STDERR_FILENO));
}

static unsigned manner(const uw_invocation *call) {
  return (call->fatal ? UW_TASK_FATAL : 0) |
         (uw_wants_color(call) ? UW_TASK_COLOR : 0);
}

static void tell_system_directories(uw_wrapper *wrapper) {
  uw_strings folders = uw_system_folders(&wrapper->arena, &wrapper->call);
  const char *list = "";
  for (uint32_t i = 0; i < folders.count; i++)
    list = uw_format(&wrapper->arena, "%s%s\n", list, folders.items[i]);
  setenv(UW_SYSTEM_VARIABLE, list, true);
}

int uw_compile(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  plan(wrapper);
  tell_system_directories(wrapper);
  const char *mishap = NULL;
  int status = -1;
  /* Each mishap costs the lowest of the two tasks: the check goes first. */
  for (unsigned work = wrapper->tasks & WORK; work && status < 0;
       work &= work - 1) {
    unsigned tasks = (wrapper->tasks & ~WORK) | work | manner(call);
    outcome result = run_tasks(wrapper, call->arguments, tasks, false);
    const char *cause = mishap_in(wrapper, &result);
    mishap = mishap ? mishap : cause;
    if (!cause) {
      uw_write_whole(STDERR_FILENO, result.messages, result.size);
      status = result.status;
    }
  }
  if (status < 0)
    status = uw_run_child(
        wrapper, uw_clang_command(wrapper, (uw_strings){0}, call->arguments),
        (uw_command){0});
  if (mishap && !status)
    uw_say("warning", "cannot check %s: %s; the build goes on",
           name_of_sources(wrapper), mishap);
  return status;
}

int uw_compile_unseen(uw_wrapper *wrapper, uw_strings arguments) {
  plan(wrapper);
  return run_tasks(wrapper, arguments, wrapper->tasks & ~UW_TASK_CHECK, true)
      .status;
}
