/* A terminal is resized with its pixel sizes unset. The request's number says
 * that the kernel reads them. */
#include "case.h"
#include <pty.h>
#include <sys/ioctl.h>

#ifdef __has_feature
#if __has_feature(memory_sanitizer) /* Stands in for the kernel, which stores  \
                                       all four members. */
#include <sanitizer/msan_interface.h>
#define ioctl(fd, code, p)                                                     \
  (__msan_check_mem_is_initialized(p, sizeof(struct winsize)), 0)
#endif
#endif

int main(void) {
  struct winsize size;
  size.ws_row = 24;
  size.ws_col = 80;
#if !BUG
  size.ws_xpixel = size.ws_ypixel = 0;
#endif
  sink(ioctl(-1, TIOCSWINSZ, &size)); // uninit
  return 0;
}
