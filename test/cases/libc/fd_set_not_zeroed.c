/* FD_SET without FD_ZERO leaves the other bits for select to read. */
#define _GNU_SOURCE
#include "case.h"
#include <sys/select.h>

int main(void) {
  fd_set set;
  struct timeval t = {0, 0};
#if !BUG
  FD_ZERO(&set);
#endif
  FD_SET(0, &set);                 // uninit
  sink(select(8, &set, 0, 0, &t)); // uninit
  return 0;
}
