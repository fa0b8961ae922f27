/* accept(2): with a null address the length is not used. */
#define _GNU_SOURCE
#include "case.h"
#include <stddef.h>
#include <sys/socket.h>

static int take(int fd, struct sockaddr_storage *peer) {
  socklen_t size;
  if (peer && !BUG)
    size = sizeof *peer;
  return accept(fd, (struct sockaddr *)peer, &size); // uninit
}
int main(void) {
  struct sockaddr_storage peer;
  sink(take(-1, input() ? &peer : NULL));
  return 0;
}
