/* Running Clang with the plugin, whether or not it makes the code. */
#include "wrapper.h"

#include "driver/wrapped.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool uw_wants_color(const uw_invocation *call) {
  return call->forced_color ||
         (!call->no_color && uw_report_wants_color(STDERR_FILENO));
}

unsigned uw_wanted_tasks(const uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  bool embeds = call->goal <= UW_GOAL_OBJECT && wrapper->options.whole_program;
  if (!call->counts[UW_ROLE_C] || (call->quiet && !embeds))
    return 0;
  unsigned shown = wrapper->defer ? UW_TASK_DEFER : UW_TASK_CHECK;
  return (call->quiet ? UW_TASK_QUIET : shown) | (embeds ? UW_TASK_EMBED : 0) |
         (call->fatal ? UW_TASK_FATAL : 0) |
         (wrapper->strict ? UW_TASK_STRICT : 0) |
         (uw_wants_color(call) ? UW_TASK_COLOR : 0);
}

/* Flags that go through -Xclang reach neither the assembler nor the linker. */
uw_strings uw_plugin_flags(uw_wrapper *wrapper) {
  uw_arena *arena = &wrapper->arena;
  uw_strings flags = {0};
  UW_PUSH(arena, flags, "-Xclang");
  UW_PUSH(arena, flags, uw_format(arena, "-fpass-plugin=%s", wrapper->plugin));
  UW_PUSH(arena, flags, "-fno-crash-diagnostics");
  return flags;
}

uw_outcome uw_run_plugin(uw_wrapper *wrapper, uw_strings command,
                         unsigned tasks, int output) {
  setenv(UW_TASKS_VARIABLE, uw_format(&wrapper->arena, "%u", tasks), true);
  uw_outcome result = uw_run_held(wrapper, command, output);
  unsetenv(UW_TASKS_VARIABLE);
  return result;
}

void uw_tell_system_folders(uw_arena *arena, uw_strings folders) {
  const char *list = "";
  for (uint32_t i = 0; i < folders.count; i++)
    list = uw_format(arena, "%s%s\n", list, folders.items[i]);
  setenv(UW_SYSTEM_VARIABLE, list, true);
}

/* Clang's driver turns some crashes into a plain failure, so its words count
 * too. */
const char *uw_mishap_in(uw_wrapper *wrapper, const uw_outcome *result) {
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
    if (strstr(result->messages.data, signs[i][0]))
      return signs[i][1];
  static const int crashes[] = {SIGSEGV, SIGABRT, SIGBUS, SIGILL,
                                SIGFPE,  SIGTRAP, SIGKILL};
  for (size_t i = 0; i < UW_COUNT(crashes) && WIFSIGNALED(result->status); i++)
    if (WTERMSIG(result->status) == crashes[i])
      return uw_describe_status(&wrapper->arena, result->status);
  return NULL;
}
