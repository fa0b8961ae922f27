/* The exit status is decoded even when waitpid has collected no child. */
#include "case.h"
#include <errno.h>
#include <sys/wait.h>

struct job {
  pid_t pid;
  int running, code;
};

static int poll_job(struct job *job) {
  int status;
  pid_t pid;
  do
    pid = waitpid(job->pid, &status, WNOHANG);
  while (pid < 0 && errno == EINTR);
  if (pid == 0)
    return 0;
#if !BUG
  if (pid < 0) {
    job->running = 0;
    return -1;
  }
#endif
  if (WIFEXITED(status)) // uninit
    job->code = WEXITSTATUS(status);
  job->running = 0;
  return 1;
}

int main(void) {
  struct job job = {-1, 1, -1};
  poll_job(&job);
  sink(job.code);
  return 0;
}
