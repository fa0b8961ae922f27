/* A shared error label logs a value that is fetched after the first jump. */
#include "case.h"

static int lock_volume(void) { return input() ? 0 : -1; }

static int fetch_generation(long *generation) {
  *generation = 7;
  return input() ? 0 : -2;
}

static int mount_volume(void) {
  long generation;
  int error = lock_volume();
  if (error)
#if BUG
    goto report;
#else
    return error;
#endif
  error = fetch_generation(&generation);
  if (error)
    goto report;
  return 0;
report:
  sink(generation); // uninit
  return error;
}

int main(void) {
  sink(mount_volume());
  return 0;
}
