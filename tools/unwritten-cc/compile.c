/* Clang as the compiler, with the plugin inside it.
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

#include "driver/wrapped.h"
#include "support/stream.h"

#include <string.h>
#include <unistd.h>

enum { WORK = UW_TASK_CHECK | UW_TASK_EMBED };

static uw_outcome run_tasks(uw_wrapper *wrapper, uw_strings arguments,
                            unsigned tasks, uw_additions added) {
  uw_arena *arena = &wrapper->arena;
  uw_strings flags = uw_plugin_flags(wrapper);
  if (tasks & (UW_TASK_STRIP | UW_TASK_SAVE)) {
    UW_PUSH(arena, flags, "-Xclang");
    UW_PUSH(arena, flags, "-debug-info-kind=constructor");
  }
  /* Clang cannot see the terminal. A flag of the user's comes later and wins.
   */
  if (tasks & UW_TASK_COLOR)
    UW_PUSH(arena, flags, "-fcolor-diagnostics");
  for (uint32_t i = 0; i < added.flags.count; i++)
    UW_PUSH(arena, flags, added.flags.items[i]);
  return uw_run_plugin(wrapper, uw_compiler_command(wrapper, flags, arguments),
                       tasks, added.output);
}

static const char *name_of_sources(uw_wrapper *wrapper) {
  const char *first = uw_first_source(&wrapper->call);
  return wrapper->call.counts[UW_ROLE_C] == 1
             ? first
             : uw_format(&wrapper->arena, "%s and the files with it", first);
}

/* Fills the store, or returns why not. This run of Clang always fails, and the
 * real one repeats any error in the sources. */
static const char *save_bitcode(uw_wrapper *wrapper) {
  uw_arena *arena = &wrapper->arena;
  uw_error error;
  if (!uw_temporary_folder(wrapper, &error))
    return uw_strdup(arena, error.message);
  uw_strings arguments = {0};
  for (uint32_t i = 0; i < wrapper->call.words.count; i++) {
    const uw_word *word = &wrapper->call.words.items[i];
    if (word->role != UW_ROLE_OTHER_SOURCE &&
        !uw_is_among(word->text, "-gno-column-info"))
      UW_PUSH(arena, arguments, word->text);
  }
  uw_outcome result = run_tasks(wrapper, arguments, UW_TASK_SAVE,
                                (uw_additions){.output = UW_UNSEEN});
  const char *mishap = uw_mishap_in(wrapper, &result);
  const char *said = strstr(result.messages.data, UW_UNCHECKED_WORDS ": ");
  if (mishap || !said)
    return mishap;
  said += strlen(UW_UNCHECKED_WORDS ": ");
  return uw_strndup(arena, said, strcspn(said, "\n"));
}

/* Decides where the bitcode with debug information comes from. If it can come
 * from nowhere, the plugin gets no tasks, and `mishap` says why. */
static unsigned plan(uw_wrapper *wrapper, const char **mishap) {
  const uw_invocation *call = &wrapper->call;
  unsigned tasks = uw_wanted_tasks(wrapper);
  if (!tasks)
    return 0;
  if (call->debug != UW_DEBUG_PARTIAL && !call->counts[UW_ROLE_OTHER_SOURCE])
    return tasks | (call->debug == UW_DEBUG_NONE ? UW_TASK_STRIP : 0);
  *mishap = save_bitcode(wrapper);
  return *mishap ? 0 : tasks | UW_TASK_LOAD;
}

int uw_compile_with_clang(uw_wrapper *wrapper, uw_additions added) {
  uw_arena *arena = &wrapper->arena;
  const uw_invocation *call = &wrapper->call;
  const char *mishap = NULL;
  unsigned tasks = plan(wrapper, &mishap) | (added.records ? UW_TASK_KEEP : 0);
  uw_tell_system_folders(arena, uw_system_folders(arena, call));
  int status = -1;
  /* Each mishap costs the lowest of the two tasks: the check goes first. */
  for (unsigned work = tasks & WORK;
       work && status < 0 && !(mishap && wrapper->strict); work &= work - 1) {
    uw_outcome result =
        run_tasks(wrapper, call->arguments, (tasks & ~WORK) | work, added);
    const char *cause = uw_mishap_in(wrapper, &result);
    mishap = mishap ? mishap : cause;
    if (!cause) {
      uw_write_whole(STDERR_FILENO, result.messages.data, result.messages.size);
      status = result.status;
    }
  }
  if (status < 0 && !(mishap && wrapper->strict))
    status = uw_run_child(
        wrapper, uw_compiler_command(wrapper, added.flags, call->arguments),
        (uw_command){.output = added.output});
  return mishap && status <= 0
             ? uw_name_unchecked(wrapper, name_of_sources(wrapper), mishap)
             : status;
}
