/* sigaction reads the flags and the mask along with the handler. */
#include <signal.h>
#include <stddef.h>

static void on_signal(int number) { (void)number; }

int main(void) {
  struct sigaction action;
  action.sa_handler = on_signal;
  sigemptyset(&action.sa_mask);
#if !BUG
  action.sa_flags = SA_RESTART;
#endif
  return sigaction(SIGUSR1, &action, NULL) != 0; // uninit
}
