/* A handler and its data are set together, so no other handler needs them. */
#include "case.h"
#include <stdlib.h>

struct timer {
  void (*fire)(struct timer *);
  int period;
};
static struct timer *timers[2];

static void do_nothing(struct timer *timer) { (void)timer; }

static void repeat(struct timer *timer) {
  sink(timer->period); // uninit
}

static void add_timer(int slot) {
  struct timer *timer = malloc(sizeof *timer);
  if (!timer)
    abort();
  timer->fire = BUG ? repeat : do_nothing;
  timers[slot] = timer;
}

static void start(struct timer *timer, int period) {
  timer->fire = repeat;
  timer->period = period;
}

int main(void) {
  add_timer(0);
  add_timer(1);
  if (input())
    start(timers[0], 5);
  struct timer *due = timers[input() % 2];
  due->fire(due);
  return 0;
}
