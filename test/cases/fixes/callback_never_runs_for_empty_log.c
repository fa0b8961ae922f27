/* A callback records the newest entry of a log, and the caller assumes that it
 * ran. */
#include "case.h"

struct newest {
  int seen;
  long time;
};

typedef int visitor(long time, void *data);
static int for_each_entry(visitor *visit, void *data) {
  for (int left = input(); left > 0; left--) {
    int stop = visit(1000 + left, data);
    if (stop)
      return stop;
  }
  return 0;
}

static int remember(long time, void *data) {
  struct newest *n = data;
  if (n->seen++ == 0 || time > n->time)
    n->time = time;
  return 0;
}

int main(void) {
  struct newest n;
  n.seen = 0;
  if (for_each_entry(remember, &n))
    return 1;
#if !BUG
  if (!n.seen)
    return 1;
#endif
  sink(n.time); // uninit
  return 0;
}
