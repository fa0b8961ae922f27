/* Running children as if we were they: they get the signals that we are sent,
 * and we end as they end. The signals are blocked and waited for, so there is
 * no handler and no global state. */
#include "wrapper.h"

#include "driver/descendants.h"
#include "driver/wrapped.h"

#include <ftw.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, OPEN_FOLDERS = 8 };

static sigset_t held_signals(void) {
  sigset_t held = uw_ending_signals();
  sigaddset(&held, SIGCHLD);
  return held;
}

void uw_hold_signals(void) {
  signal(SIGCHLD, SIG_DFL); /* if it is ignored, children leave no status */
  sigset_t held = held_signals();
  sigprocmask(SIG_BLOCK, &held, NULL);
  uw_adopt_orphans();
}

bool uw_is_interrupted(uw_wrapper *wrapper) {
  sigset_t endings = uw_ending_signals();
  int received = sigtimedwait(&endings, NULL, &(struct timespec){0});
  if (received > 0)
    wrapper->signal = received;
  return wrapper->signal;
}

static void push_all(uw_arena *arena, uw_strings *command, uw_strings words) {
  for (uint32_t i = 0; i < words.count; i++)
    UW_PUSH(arena, *command, words.items[i]);
}

uw_strings uw_compiler_command(uw_wrapper *wrapper, uw_strings extra,
                               uw_strings arguments) {
  uw_arena *arena = &wrapper->arena;
  const uw_invocation *call = &wrapper->call;
  uw_strings command = {0};
  push_all(arena, &command, call->compiler);
  if (!command.count)
    UW_PUSH(arena, command, wrapper->clang);
  /* Clang's own parts must be named first. */
  if (!call->compiler.count && call->as_cxx &&
      !(arguments.count && uw_after(arguments.items[0], "-cc1")))
    UW_PUSH(arena, command, "--driver-mode=g++");
  push_all(arena, &command, extra);
  push_all(arena, &command, arguments);
  return command;
}

pid_t uw_start_child(uw_wrapper *wrapper, uw_strings arguments,
                     uw_command streams) {
  if (uw_is_interrupted(wrapper))
    return 0;
  UW_PUSH(&wrapper->arena, arguments, NULL);
  streams.arguments = arguments.items;
  streams.directory = wrapper->directory;
  streams.input = wrapper->input;
  if (wrapper->input)
    lseek(wrapper->input, 0, SEEK_SET);
  pid_t child;
  uw_error error;
  if (uw_spawn(&streams, &child, &error))
    return child;
  dprintf(streams.errors ? streams.errors : STDERR_FILENO, "unwritten: %s\n",
          error.message);
  return 0;
}

int uw_wait_for_child(uw_wrapper *wrapper, pid_t child) {
  sigset_t held = held_signals();
  int status = W_EXITCODE(CANNOT_RUN, 0);
  while (child && !wrapper->signal && waitpid(child, &status, WNOHANG) == 0) {
    int received = sigwaitinfo(&held, NULL);
    if (received > 0 && received != SIGCHLD)
      wrapper->signal = received;
  }
  return uw_is_interrupted(wrapper) ? W_EXITCODE(0, wrapper->signal) : status;
}

int uw_run_child(uw_wrapper *wrapper, uw_strings arguments,
                 uw_command streams) {
  return uw_wait_for_child(wrapper,
                           uw_start_child(wrapper, arguments, streams));
}

/* With no scratch file, the messages go straight to the user. */
uw_outcome uw_run_held(uw_wrapper *wrapper, uw_strings arguments, int output) {
  uw_error error;
  int file = uw_scratch_file(&error);
  int errors = file < 0 ? 0 : file;
  uw_command streams = {.output = output == UW_UNSEEN ? errors : output,
                        .errors = errors};
  uw_outcome result = {.status = uw_run_child(wrapper, arguments, streams)};
  if (errors) {
    result.messages.data =
        uw_scratch_text(file, &wrapper->arena, &result.messages.size, &error);
    close(file);
  }
  if (!result.messages.data)
    result.messages = (uw_bytes){uw_strdup(&wrapper->arena, ""), 0};
  return result;
}

const char *uw_temporary_folder(uw_wrapper *wrapper, uw_error *error) {
  if (wrapper->folder)
    return wrapper->folder;
  const char *parent = getenv("TMPDIR");
  if (!parent || !*parent)
    parent = P_tmpdir;
  wrapper->folder =
      mkdtemp(uw_path_absolute(&wrapper->arena, parent, "unwritten-XXXXXX"));
  if (wrapper->folder)
    setenv(UW_STORE_VARIABLE, wrapper->folder, true);
  else
    uw_fail(error, "cannot make a folder in '%s': %m", parent);
  return wrapper->folder;
}

static int remove_entry(const char *path, const struct stat *about, int kind,
                        struct FTW *place) {
  (void)about, (void)kind, (void)place;
  remove(path);
  return 0;
}

static void remove_folder(const char *path) {
  if (path)
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

int uw_finish(uw_wrapper *wrapper, int status) {
  if (uw_is_interrupted(wrapper))
    uw_end_children(wrapper->signal);
  remove_folder(wrapper->folder);
  remove_folder(wrapper->stage);
  int ending = WIFSIGNALED(status) ? WTERMSIG(status) : wrapper->signal;
  return ending ? uw_die_of(ending) : WEXITSTATUS(status);
}
