/* The event mask is set only for a busy connection. */
#include "case.h"
#include <sys/epoll.h>
#include <unistd.h>

#ifdef __has_feature
#if __has_feature(memory_sanitizer) /* The kernel reads the mask. */
#include <sanitizer/msan_interface.h>
#define epoll_ctl(e, op, fd, p)                                                \
  (__msan_check_mem_is_initialized(&(p)->events, 4), epoll_ctl(e, op, fd, p))
#endif
#endif

int main(void) {
  int ends[2];
  struct epoll_event interest;
  if (pipe(ends) != 0)
    return 1;
  interest.data.u64 = 7;
#if !BUG
  interest.events = 0;
#endif
  if (input())
    interest.events = EPOLLIN;
  int poller = epoll_create1(0);
  sink(epoll_ctl(poller, EPOLL_CTL_ADD, ends[0], &interest)); // uninit
  return 0;
}
