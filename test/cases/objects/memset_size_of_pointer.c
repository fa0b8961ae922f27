/* The size to clear is the pointer's, not the object's. */
#include "case.h"
#include <string.h>

struct statistics {
  long sent;
  long received;
  long dropped;
};

static void statistics_clear(struct statistics *statistics) {
  memset(statistics, 0, BUG ? sizeof statistics : sizeof *statistics);
}

int main(void) {
  struct statistics statistics;
  statistics_clear(&statistics);
  if (input())
    statistics.dropped = 1;
  sink(statistics.sent);
  sink(statistics.dropped); // uninit
  return 0;
}
