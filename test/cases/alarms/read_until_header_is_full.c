/* A loop reads until a header is complete; a short file is an error. */
#include "case.h"
#include <fcntl.h>
#include <unistd.h>

static int read_fully(int fd, void *buffer, size_t size) {
  char *p = buffer;
  while (size > 0) {
    ssize_t got = read(fd, p, size);
    if (got < 0)
      return -1;
    if (got == 0)
#if BUG
      break;
#else
      return -1;
#endif
    p += got;
    size -= got;
  }
  return 0;
}

int main(void) {
  struct {
    unsigned magic, length;
  } header;
  int fd = open(input() ? "/dev/zero" : "/dev/null", O_RDONLY);
  if (fd < 0 || read_fully(fd, &header, sizeof header))
    return 1;
  sink(header.length); // uninit
  return 0;
}
