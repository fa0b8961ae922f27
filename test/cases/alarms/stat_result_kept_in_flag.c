/* The success of stat is kept in a flag that later guards the buffer. */
#include "case.h"
#include <stdbool.h>
#include <sys/stat.h>

static void prepare_output(const char *path, bool preserve) {
  struct stat old;
  bool exists = path && stat(path, &old) == 0;
  int mode = 0644;
  sink(exists);
#if BUG
  if (preserve && path)
#else
  if (preserve && exists)
#endif
    sink(old.st_mode & 0777); // uninit
  else
    sink(mode);
}

int main(void) {
  static const char *const paths[] = {0, ".", "absent", "/dev/null"};
  const char *path = paths[input() & 3];
  prepare_output(path, input());
  return 0;
}
