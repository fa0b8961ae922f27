/* stat(2) writes one struct stat, not the members after it. */
#define _GNU_SOURCE
#include "case.h"
#include <sys/stat.h>

struct entry {
  struct stat about;
  int seen;
};
int main(void) {
  struct entry entry;
  if (stat("/", &entry.about))
    return 1;
#if !BUG
  entry.seen = 0;
#endif
  sink(entry.seen); // uninit
  return 0;
}
