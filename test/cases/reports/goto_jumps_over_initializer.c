/* An error jump passes a declaration, so the label sees the variable without
 * its initializer. */
#include "case.h"

static int open_volume(int id) { return id == 3 ? -1 : id + 4; }

static int resize(int id) {
#if !BUG
  int status = -1;
#endif
  int fd = open_volume(id);
  if (fd < 0)
    goto out;
#if BUG
  int status = -1;
#endif
  if (input() == 0)
    goto out;
  sink(fd);
  status = 0;
out:
  if (status < 0) // uninit
    sink(id);
  return 0;
}

int main(void) { return resize(input()); }
