/* Terminal settings are restored only if they could be saved. */
#include "case.h"
#include <termios.h>
#include <unistd.h>

int main(void) {
  struct termios saved;
  int have_terminal = tcgetattr(STDIN_FILENO, &saved) == 0;
  sink(input());
  if (BUG || have_terminal)
    if (saved.c_lflag & ECHO) // uninit
      sink(1);
  return 0;
}
