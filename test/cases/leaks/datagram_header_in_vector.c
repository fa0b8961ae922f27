/* A header with an unset member is sent as the first part of a scattered
 * message. */
#include "case.h"
#include <sys/socket.h>

struct header {
  int kind, sequence, flags;
};

int main(void) {
  int ends[2];
  struct header h;
  if (socketpair(AF_UNIX, SOCK_DGRAM, 0, ends) != 0)
    return 1;
  h.kind = 1;
  h.sequence = input();
#if !BUG
  h.flags = 0;
#endif
  struct iovec parts[] = {{&h, sizeof h}, {"ping", 4}};
  struct msghdr m = {.msg_iov = parts, .msg_iovlen = 2};
  sink(sendmsg(ends[0], &m, 0)); // uninit
  return 0;
}
