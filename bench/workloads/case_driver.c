/* Runs a paired case, whose main is renamed case_main, once for each sequence
 * of its first four inputs. The first run that fails decides the status. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { INPUTS = 4, SEQUENCES = 1 << (2 * INPUTS), STOPPED_BY_SANITIZER = 86 };

int case_main();

static unsigned sequence;
static unsigned *taken;

int input(void) {
  unsigned position = (*taken)++ % INPUTS;
  return (int)(sequence >> (2 * (INPUTS - 1 - position))) & 3;
}

void sink(long value) {
  static volatile long kept;
  if (value)
    kept = kept ^ value;
}

int main(int argc, char **argv) {
  taken = mmap(NULL, sizeof *taken, PROT_READ | PROT_WRITE,
               MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  while (sequence < SEQUENCES) {
    int status = 0;
    *taken = 0;
    if (fork() == 0) {
      case_main(argc, argv);
      _exit(0);
    }
    wait(&status);
    if (WIFSIGNALED(status)) {
      fprintf(stderr, "killed by signal %d\n", WTERMSIG(status));
      return 1;
    }
    if (WEXITSTATUS(status) == STOPPED_BY_SANITIZER)
      return STOPPED_BY_SANITIZER;
    /* Sequences that differ only in values never asked for are skipped. */
    sequence += *taken < INPUTS ? SEQUENCES >> (2 * *taken) : 1;
  }
  return 0;
}
