/* A helper returns -errno when a call fails and fills its output otherwise. */
#include "case.h"
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static int open_config(const char *path, int *out) {
  int fd = open(path, O_RDONLY);
  if (fd < 0)
#if BUG
    return errno;
#else
    return -errno;
#endif
  *out = fd;
  return 0;
}

int main(void) {
  int fd;
  if (open_config(input() ? "/dev/null" : "absent.conf", &fd) < 0)
    return 1;
  close(fd); // uninit
  return 0;
}
