/* A link target is scanned as a string, but readlink does not terminate it. */
#include "case.h"
#include <unistd.h>

static int count_components(const char *path) {
  int count = 1;
  for (const char *p = path; *p; p++) // uninit
    count += *p == '/';
  return count;
}

static int link_depth(const char *link) {
  char target[128];
  ssize_t n = readlink(link, target, sizeof target - 1);
  if (n < 0)
    return -1;
#if BUG
  target[sizeof target - 1] = '\0';
#else
  target[n] = '\0';
#endif
  return count_components(target);
}

int main(void) {
  if (symlink("lib/current", "alias") < 0)
    return 1;
  int depth = link_depth("alias");
  unlink("alias");
  sink(depth);
  return 0;
}
