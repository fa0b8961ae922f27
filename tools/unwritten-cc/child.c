/* Running a child as if we were that child: it gets the signals that we are
 * sent, and we end as it ends. The signals are blocked and waited for, so there
 * is no handler and no global state. */
#include "wrapper.h"

#include "driver/run.h"
#include "support/file.h"

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, SIGNAL_BASE = 128, OPEN_FOLDERS = 8 };

/* A signal that is ignored, as under nohup, stays ignored. */
static sigset_t held_signals(void) {
  static const int endings[] = {SIGHUP,  SIGINT,  SIGQUIT,
                                SIGTERM, SIGALRM, SIGUSR2};
  sigset_t held;
  sigemptyset(&held);
  sigaddset(&held, SIGCHLD);
  for (size_t i = 0; i < UW_COUNT(endings); i++) {
    struct sigaction action;
    if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
      sigaddset(&held, endings[i]);
  }
  return held;
}

void uw_hold_signals(void) {
  signal(SIGCHLD, SIG_DFL); /* if it is ignored, children leave no status */
  sigset_t held = held_signals();
  sigprocmask(SIG_BLOCK, &held, NULL);
}

static int wait_for(uw_wrapper *wrapper, pid_t child) {
  sigset_t held = held_signals();
  int status = W_EXITCODE(CANNOT_RUN, 0);
  while (waitpid(child, &status, WNOHANG) == 0) {
    int received = sigwaitinfo(&held, NULL);
    if (received > 0 && received != SIGCHLD) {
      wrapper->signal = received;
      kill(child, received);
    }
  }
  return status;
}

int uw_run_child(uw_wrapper *wrapper, uw_strings arguments,
                 uw_command streams) {
  if (wrapper->signal)
    return W_EXITCODE(0, wrapper->signal);
  UW_PUSH(&wrapper->arena, arguments, NULL);
  streams.arguments = arguments.items;
  streams.directory = wrapper->directory;
  streams.input = wrapper->input;
  if (wrapper->input)
    lseek(wrapper->input, 0, SEEK_SET);
  pid_t child;
  uw_error error;
  if (uw_spawn(&streams, &child, &error))
    return wait_for(wrapper, child);
  dprintf(streams.errors ? streams.errors : STDERR_FILENO, "unwritten: %s\n",
          error.message);
  return W_EXITCODE(CANNOT_RUN, 0);
}

const char *uw_temporary_folder(uw_wrapper *wrapper) {
  if (wrapper->folder)
    return wrapper->folder;
  const char *parent = getenv("TMPDIR");
  if (!parent || !*parent)
    parent = P_tmpdir;
  wrapper->folder =
      mkdtemp(uw_path_absolute(&wrapper->arena, parent, "unwritten-XXXXXX"));
  if (!wrapper->folder)
    uw_say("warning", "cannot check: cannot make a folder in '%s': %s", parent,
           strerror(errno));
  return wrapper->folder;
}

static int remove_entry(const char *path, const struct stat *about, int kind,
                        struct FTW *place) {
  (void)about, (void)kind, (void)place;
  remove(path);
  return 0;
}

int uw_finish(uw_wrapper *wrapper, int status) {
  if (wrapper->folder)
    nftw(wrapper->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  int ending = WIFSIGNALED(status) ? WTERMSIG(status) : wrapper->signal;
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  if (!ending)
    return WEXITSTATUS(status);
  /* Our core would replace the child's. */
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  signal(ending, SIG_DFL);
  raise(ending);
  return SIGNAL_BASE + ending;
}
