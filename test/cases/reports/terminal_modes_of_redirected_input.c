/* A password prompt inspects the terminal's modes although the input is a file.
 */
#include <errno.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

static int echo_is_on(int fd) {
  struct termios modes;
#if BUG
  if (tcgetattr(fd, &modes) < 0 && errno != ENOTTY)
    return 0;
#else
  if (tcgetattr(fd, &modes) < 0)
    return 0;
#endif
  if (modes.c_lflag & ECHO) // uninit
    return 1;
  return 0;
}

int main(void) {
  if (echo_is_on(STDIN_FILENO))
    fputs("warning: the password will be visible\n", stderr);
  return 0;
}
