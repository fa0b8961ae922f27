/* A missing file is tolerated, but its mode is examined anyway. */
#include "case.h"
#include <errno.h>
#include <sys/stat.h>

enum action { CREATE, REPLACE, DESCEND, FAIL };

static enum action plan_checkout(const char *path, int force) {
  struct stat st;
  int missing = 0;
  if (lstat(path, &st) < 0) {
    if (errno != ENOENT)
      return FAIL;
    missing = 1;
  }
#if !BUG
  if (missing)
    return CREATE;
#endif
  if (S_ISDIR(st.st_mode)) // uninit
    return DESCEND;
  if (missing)
    return CREATE;
  return force ? REPLACE : FAIL;
}

int main(void) {
  const char *path = input() ? "no-such-entry" : ".";
  sink(plan_checkout(path, input()));
  return 0;
}
