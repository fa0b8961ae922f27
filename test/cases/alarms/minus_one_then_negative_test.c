/* A count is set unless a write returns -1, and any negative result leaves. */
#include "case.h"
#include <fcntl.h>
#include <unistd.h>

static long write_halves(int fd, const char *data) {
  long done;
  ssize_t rc = write(fd, data, 4);
  if (rc != -1) {
    done = rc;
    rc = write(fd, data + 4, 4);
  }
#if BUG
  if (rc == 0)
#else
  if (rc < 0)
#endif
    return -1;
  sink(done + rc); // uninit
  return 0;
}

int main(void) {
  int fd = open("/dev/null", input() ? O_WRONLY : O_RDONLY);
  return write_halves(fd, "abcdefgh") < 0;
}
