#include "query.h"
#include "case.h"
#include <time.h>

static int timed(const struct settings *s) {
  return s->profile > 0 || s->trace > 1;
}

void run_query(const struct settings *s) {
  struct timespec start, end;
#if BUG
  if (s->profile > 0)
#else
  if (timed(s))
#endif
    if (clock_gettime(CLOCK_MONOTONIC, &start))
      return;
  sink(1);
  if (timed(s)) {
    if (clock_gettime(CLOCK_MONOTONIC, &end))
      return;
    sink(end.tv_sec - start.tv_sec); // uninit
  }
}
