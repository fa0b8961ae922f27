#include "worker.h"

#include "driver/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

/* Neither it nor a compiler may touch the editor's streams. */
static void become_worker(pid_t server) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
  if (getppid() != server || dup2(nothing, STDIN_FILENO) < 0 ||
      dup2(nothing, STDOUT_FILENO) < 0)
    _exit(1);
}

bool uw_worker_start(uw_checker_process *worker, const uw_command_line *line,
                     const uw_session *session, const char *program,
                     uw_error *error) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    return uw_fail(error, "cannot start a check: %m");
  pid_t server = getpid();
  pid_t id = fork();
  if (id == 0) {
    close(ends[0]);
    become_worker(server);
    uw_examine(line, session, program, ends[1]);
  }
  if (id < 0) {
    uw_fail(error, "cannot start a check: %m");
    close(ends[0]);
  } else {
    setpgid(id, id); /* whichever of the two runs first */
    *worker = (uw_checker_process){.id = id, .output = ends[0]};
  }
  close(ends[1]);
  return id > 0;
}

json_t *uw_worker_read(uw_checker_process *worker) {
  UW_RESERVE(&worker->arena, worker->text, CHUNK);
  ssize_t count =
      read(worker->output, worker->text.items + worker->text.count, CHUNK);
  if (count > 0)
    worker->text.count += (uint32_t)count;
  if (count > 0 || (count < 0 && errno == EINTR))
    return NULL;
  json_t *result = json_loadb(worker->text.items, worker->text.count, 0, NULL);
  return result ? result
                : json_pack("{ss}", "error",
                            "the analysis crashed, so nothing is checked");
}

void uw_worker_stop(uw_checker_process *worker, bool at_once) {
  if (!worker->id)
    return;
  if (at_once)
    kill(-worker->id, SIGKILL);
  int status = 0;
  uw_error ignored;
  uw_wait(worker->id, &status, &ignored);
  close(worker->output);
  uw_arena_free(&worker->arena);
  *worker = (uw_checker_process){0};
}
