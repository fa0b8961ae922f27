/* A shell builtin prints a limit even when the kernel does not know the
 * resource. */
#include "case.h"
#include <stdio.h>
#include <sys/resource.h>

static const struct {
  char letter;
  int resource;
} limits[] = {
    {'c', RLIMIT_CORE}, {'n', RLIMIT_NOFILE}, {'s', RLIMIT_STACK}, {'x', 99}};

static void show_limit(int which) {
  struct rlimit limit;
  if (getrlimit(limits[which].resource, &limit) != 0) {
    fprintf(stderr, "-%c: cannot get limit\n", limits[which].letter);
#if !BUG
    return;
#endif
  }
  if (limit.rlim_cur == RLIM_INFINITY) // uninit
    sink(-1);
  else
    sink(limit.rlim_cur);
}

int main(void) {
  show_limit(input());
  return 0;
}
