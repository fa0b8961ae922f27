#include "support/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

/* A file that cannot be locked is written all the same. */
static void set_lock(int descriptor, short type) {
  struct flock lock = {.l_type = type, .l_whence = SEEK_SET};
  while (fcntl(descriptor, F_SETLKW, &lock) != 0 && errno == EINTR)
    continue;
}

static bool write_all(int descriptor, const char *bytes, size_t size) {
  while (size > 0) {
    ssize_t count = write(descriptor, bytes, size);
    if (count >= 0) {
      bytes += count;
      size -= (size_t)count;
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

/* A pipe splits a long write, so the compilers of a build take turns. A record
 * lock belongs to a process, and so works on a descriptor that they inherit. */
bool uw_write_whole(int descriptor, const void *bytes, size_t size) {
  if (size == 0)
    return true;
  set_lock(descriptor, F_WRLCK);
  bool done = write_all(descriptor, bytes, size);
  int cause = errno;
  set_lock(descriptor, F_UNLCK);
  errno = cause;
  return done;
}
