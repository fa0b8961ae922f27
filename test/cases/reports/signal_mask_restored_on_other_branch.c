/* The old handler is saved only for foreground jobs but inspected for every
 * job. */
#include "case.h"
#include <signal.h>
#include <string.h>

static void on_interrupt(int sig) { (void)sig; }

static int run_job(int background) {
  struct sigaction act, old;
  sigset_t none;
  sigemptyset(&none);
  memset(&act, 0, sizeof act);
  act.sa_mask = none;
  act.sa_handler = on_interrupt;
  if (!background && sigaction(SIGINT, &act, &old) != 0)
    return -1;
  sink(background);
#if BUG
  if (old.sa_handler == SIG_IGN) // uninit
#else
  if (!background && old.sa_handler == SIG_IGN)
#endif
    signal(SIGINT, SIG_IGN);
  return 0;
}

int main(void) { return run_job(input() == 2) != 0; }
