// A signal handler that names a global may write what that points at, at any
// time.
//
// RUN: %check | count 0
#include <signal.h>

static volatile int *slot;

static void on_signal(int number) { *slot = number; }

int caught(void) {
  volatile int got;
  slot = &got;
  signal(SIGUSR1, on_signal);
  raise(SIGUSR1);
  return got;
}
