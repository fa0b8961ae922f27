/* Every backend in a table must write the size when it reports success. */
#include "case.h"

static int file_size(long *size) {
  *size = 4096;
  return 0;
}

static int socket_size(long *size) {
  (void)size;
  return BUG ? 0 : -29;
}

static const struct backend {
  const char *name;
  int (*size)(long *size);
} backends[] = {{"file", file_size}, {"socket", socket_size}};

int main(void) {
  long size;
  const struct backend *backend = &backends[input() & 1];
  if (backend->size(&size) < 0)
    return 1;
  sink(size); // uninit
  return 0;
}
