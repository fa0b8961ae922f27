/* readv writes a header and a body through the pointers in its vector. */
#include "case.h"
#include <sys/uio.h>
#include <unistd.h>

static void receive(int fd) {
  unsigned char head[2], body[2];
  struct iovec parts[2] = {{head, sizeof head}, {body, sizeof body}};
  ssize_t got = readv(fd, parts, 2);
#if BUG
  if (got < (ssize_t)sizeof head)
    return;
#else
  if (got != sizeof head + sizeof body)
    return;
#endif
  sink(head[0]);
  sink(body[1]); // uninit
}

int main(void) {
  int ends[2];
  if (pipe(ends))
    return 1;
  if (write(ends[1], "abcd", 1 + input()) < 0)
    return 1;
  close(ends[1]);
  receive(ends[0]);
  return 0;
}
