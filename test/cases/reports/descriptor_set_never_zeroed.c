/* An event loop clears its read set but not its write set. */
#include "case.h"
#include <sys/select.h>

struct peer {
  int fd, pending;
};

static int count_writers(const struct peer *peers, int n) {
  fd_set readers, writers;
  int count = 0;
  FD_ZERO(&readers);
#if !BUG
  FD_ZERO(&writers);
#endif
  for (int i = 0; i < n; i++)
    FD_SET(peers[i].fd, &readers);
  for (int i = 0; i < n; i++) {
    if (!FD_ISSET(peers[i].fd, &writers)) // uninit
      count += peers[i].pending;
  }
  return count + FD_ISSET(0, &readers);
}

int main(void) {
  struct peer peers[2] = {{3, input()}, {4, input()}};
  sink(count_writers(peers, 2));
  return 0;
}
