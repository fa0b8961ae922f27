#include "crash.h"

#include "support/vector.h"

#include <signal.h>
#include <unistd.h>

static void announce(int signal) {
  static const char message[] =
      "unwritten: error: the analysis crashed, so nothing is checked\n";
  (void)!write(STDERR_FILENO, message, sizeof message - 1);
  raise(signal);
}

/* A sanitizer's own handler says more, and stays. */
void uw_announce_crashes(void) {
  static const int crashes[] = {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE};
  struct sigaction ours = {.sa_handler = announce, .sa_flags = SA_RESETHAND};
  for (size_t i = 0; i < UW_COUNT(crashes); i++) {
    struct sigaction present;
    if (!sigaction(crashes[i], NULL, &present) && present.sa_handler == SIG_DFL)
      sigaction(crashes[i], &ours, NULL);
  }
}
