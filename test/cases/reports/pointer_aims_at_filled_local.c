/* A pointer aims at a local only when that local has been filled. */
#include "case.h"

struct timeout {
  long sec, usec;
};

static void wait_event(const struct timeout *t) {
  if (!t) {
    sink(-1);
    return;
  }
  sink(t->sec); // uninit
  sink(t->usec);
}

int main(void) {
  struct timeout tv, *tp = 0;
  int ms = input() - 1;
  if (ms > 0) {
    tv.sec = ms / 1000;
    tv.usec = ms % 1000 * 1000;
    tp = &tv;
  } else if (ms == 0) {
#if !BUG
    tv.sec = tv.usec = 0;
#endif
    tp = &tv;
  }
  wait_event(tp);
  return 0;
}
