/* waitpid writes the status only when it returns a child. */
#include "case.h"
#include <sys/wait.h>

int main(void) {
  int status;
  pid_t child = waitpid(-1, &status, WNOHANG);
  if (BUG ? child == 0 : child <= 0)
    return 0;
  if (WIFEXITED(status)) // uninit
    sink(1);
  return 0;
}
