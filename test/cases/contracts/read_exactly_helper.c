/* A helper loops on read until the whole object has arrived. */
#include "case.h"
#include <fcntl.h>
#include <unistd.h>

static int read_exactly(int descriptor, void *buffer, size_t size) {
  char *cursor = buffer;
  while (size > 0) {
    ssize_t got = read(descriptor, cursor, size);
    if (got < 0)
      return -1;
    if (got == 0)
      return BUG ? 0 : -1;
    cursor += got;
    size -= got;
  }
  return 0;
}

int main(void) {
  unsigned length;
  int descriptor = open(input() ? "/dev/zero" : "/dev/null", O_RDONLY);
  if (descriptor < 0 || read_exactly(descriptor, &length, sizeof length))
    return 1;
  sink(length); // uninit
  return 0;
}
