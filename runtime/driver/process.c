/* Child processes, on posix_spawn. Their output is collected in files in memory
 * and not through pipes, so a child never blocks and nothing has to poll. */
#include "driver/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Returns an error number, as posix_spawn does. */
static int add_actions(posix_spawn_file_actions_t *actions,
                       const uw_command *command) {
  const int streams[] = {command->input, command->output, command->errors};
  int cause = 0;
  for (int i = 0; i < 3 && !cause; i++)
    if (streams[i])
      cause = posix_spawn_file_actions_adddup2(actions, streams[i], i);
  if (command->directory && !cause)
    cause = posix_spawn_file_actions_addchdir_np(actions, command->directory);
  return cause;
}

bool uw_spawn(const uw_command *command, pid_t *child, uw_error *error) {
  /* The caller may block signals in order to pass them on. */
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);

  const char *program = command->arguments[0];
  int cause = add_actions(&actions, command);
  if (!cause)
    cause = posix_spawnp(
        child, program, &actions, &attributes,
        (char *const *)command->arguments,
        command->environment ? (char *const *)command->environment : environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (cause && command->directory)
    return uw_fail(error, "cannot run %s in %s: %s", program,
                   command->directory, strerror(cause));
  return !cause ||
         uw_fail(error, "cannot run %s: %s", program, strerror(cause));
}

bool uw_wait(pid_t child, int *status, uw_error *error) {
  while (waitpid(child, status, 0) < 0)
    if (errno != EINTR)
      return uw_fail(error, "cannot wait for a child: %s", strerror(errno));
  return true;
}

int uw_scratch_file(uw_error *error) {
  int file = memfd_create("unwritten", MFD_CLOEXEC);
  if (file >= 0 && file <= STDERR_FILENO) {
    int low = file;
    file = fcntl(low, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(low);
  }
  if (file < 0)
    uw_fail(error, "cannot make a scratch file: %s", strerror(errno));
  return file;
}

char *uw_scratch_text(int file, uw_arena *arena, size_t *size,
                      uw_error *error) {
  struct stat about;
  if (fstat(file, &about)) {
    uw_fail(error, "cannot read a scratch file: %s", strerror(errno));
    return NULL;
  }
  char *text = UW_NEW(arena, char, (size_t)about.st_size + 1);
  for (*size = 0; *size < (size_t)about.st_size;) {
    ssize_t count =
        pread(file, text + *size, (size_t)about.st_size - *size, (off_t)*size);
    if (count <= 0) {
      uw_fail(error, "cannot read a scratch file: %s",
              count ? strerror(errno) : "it has shrunk");
      return NULL;
    }
    *size += (size_t)count;
  }
  return text;
}

static bool run_into_scratch(const uw_command *command, uw_arena *arena,
                             uw_captured *captured, uw_error *error) {
  pid_t child = 0;
  if (!uw_spawn(command, &child, error) ||
      !uw_wait(child, &captured->status, error))
    return false;
  captured->output =
      uw_scratch_text(command->output, arena, &captured->output_size, error);
  captured->errors =
      uw_scratch_text(command->errors, arena, &captured->errors_size, error);
  return captured->output && captured->errors;
}

bool uw_capture(const uw_command *command, uw_arena *arena,
                uw_captured *captured, uw_error *error) {
  uw_command redirected = *command;
  redirected.output = uw_scratch_file(error);
  if (redirected.output < 0)
    return false;
  redirected.errors = uw_scratch_file(error);
  bool done = redirected.errors >= 0 &&
              run_into_scratch(&redirected, arena, captured, error);
  if (redirected.errors >= 0)
    close(redirected.errors);
  close(redirected.output);
  return done;
}

const char *uw_describe_status(uw_arena *arena, int status) {
  return WIFSIGNALED(status)
             ? uw_strdup(arena, strsignal(WTERMSIG(status)))
             : uw_format(arena, "exit status %d", WEXITSTATUS(status));
}
