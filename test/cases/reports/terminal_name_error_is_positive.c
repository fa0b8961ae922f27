/* ttyname_r reports failure with a positive number and leaves the buffer alone.
 */
#include "case.h"
#include <unistd.h>

static int is_device_path(int fd) {
  char name[64];
  int error = ttyname_r(fd, name, sizeof name);
#if BUG
  if (error < 0)
    return 0;
#else
  if (error != 0)
    return 0;
#endif
  if (name[0] == '/') // uninit
    return 1;
  return 0;
}

int main(void) {
  sink(is_device_path(STDIN_FILENO));
  return 0;
}
