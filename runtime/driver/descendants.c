/* Children stay in our process group, so that the terminal and a build tool
 * still reach them. They are found through /proc. */
#include "driver/descendants.h"

#include "support/vector.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  SIGNAL_BASE = 128,
  PAUSE_MICROSECONDS = 10000,
  PATIENT_ROUNDS = 200,
  START_FIELD = 22, /* of /proc/PID/stat, whose third is the state */
  STAT_SIZE = 1024,
};

sigset_t uw_ending_signals(void) {
  static const int endings[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                SIGPIPE, SIGALRM, SIGUSR2};
  sigset_t set;
  sigemptyset(&set);
  for (size_t i = 0; i < UW_COUNT(endings); i++) {
    struct sigaction action;
    if (!sigaction(endings[i], NULL, &action) && action.sa_handler != SIG_IGN)
      sigaddset(&set, endings[i]);
  }
  return set;
}

void uw_adopt_orphans(void) { prctl(PR_SET_CHILD_SUBREAPER, 1); }

bool uw_look_up_process(pid_t id, uw_process *process) {
  char text[STAT_SIZE];
  snprintf(text, sizeof text, "/proc/%d/stat", (int)id);
  int file = open(text, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return false;
  ssize_t size = read(file, text, sizeof text - 1);
  close(file);
  text[size > 0 ? size : 0] = '\0';
  const char *field = strrchr(text, ')'); /* a name may hold anything */
  if (!field || strlen(field) < strlen(") S 1"))
    return false;
  *process = (uw_process){.ended = field[2] == 'Z',
                          .parent = (pid_t)strtol(field + 3, NULL, 10)};
  for (int i = 2; field && i < START_FIELD; i++)
    field = strchr(field + 1, ' ');
  process->start = field ? strtoull(field, NULL, 10) : 0;
  return true;
}

/* Tells whether any child was still running. */
static bool signal_children(int signal) {
  DIR *all = opendir("/proc");
  if (!all)
    return false;
  bool any = false;
  for (struct dirent *entry = readdir(all); entry; entry = readdir(all)) {
    pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
    uw_process process;
    if (id <= 0 || !uw_look_up_process(id, &process) ||
        process.parent != getpid())
      continue;
    if (process.ended)
      waitpid(id, NULL, WNOHANG);
    else
      any |= kill(id, signal) == 0;
  }
  closedir(all);
  return any;
}

/* A child that dies during one round may leave an orphan for the next. Each is
 * signalled only every tenth of a second, so that it has time to clean up. */
void uw_end_children(int signal) {
  for (int round = 0, empty = 0; empty < 2 && round < 2 * PATIENT_ROUNDS;
       round++) {
    int sent = round >= PATIENT_ROUNDS ? SIGKILL : round % 10 ? 0 : signal;
    empty = signal_children(sent) ? 0 : empty + 1;
    usleep(PAUSE_MICROSECONDS);
  }
}

int uw_die_of(int signal) {
  /* Our core would replace the child's. */
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, NULL);
  raise(signal);
  return SIGNAL_BASE + signal;
}
