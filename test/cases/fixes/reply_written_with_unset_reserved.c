/* A reply is written to a descriptor as a whole, although its reserved field
 * was never set. */
#include "case.h"
#include <errno.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

struct reply {
  uint32_t magic, error, handle, reserved;
};

static int write_all(int fd, const void *data, size_t size) {
  const char *p = data;
  while (size) {
    ssize_t n = write(fd, p, size); // uninit
    if (n < 0) {
      if (errno == EINTR)
        continue;
      return -1;
    }
    p += n;
    size -= n;
  }
  return 0;
}

static int send_reply(int fd, uint32_t handle, uint32_t error) {
  struct reply r;
#if !BUG
  memset(&r, 0, sizeof r);
#endif
  r.magic = 0x51525354;
  r.error = error;
  r.handle = handle;
  return write_all(fd, &r, sizeof r);
}

int main(void) {
  int ends[2];
  if (pipe(ends))
    return 1;
  int ret = send_reply(ends[1], 7, input());
  close(ends[0]);
  close(ends[1]);
  return ret != 0;
}
