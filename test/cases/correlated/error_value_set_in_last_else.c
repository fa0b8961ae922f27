/* The last arm of a chain spoils a count that is tested afterwards. */
#include "case.h"
#include <string.h>

static const char *const names[] = {"raid0", "raid1", "raid5"};

static int open_array(const char *name, int disks) {
  unsigned char level;
  if (!strcmp(name, "raid0"))
    level = 0;
  else if (!strcmp(name, "raid1"))
    level = 1;
  else
    disks = BUG ? 0 : -1;
  if (disks < 0)
    return -22;
  sink(level); // uninit
  return 0;
}

int main(void) { return open_array(names[(unsigned)input() % 3], input()); }
