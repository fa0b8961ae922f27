/* An entry is reached again through the list link embedded in it. */
#include "case.h"
#include <stddef.h>

struct link {
  struct link *next;
};
struct timer {
  int deadline;
  struct link link;
  int period;
};

static void push(struct link *head, struct link *link) {
  link->next = head->next;
  head->next = link;
}

static void run_first(const struct link *head) {
  if (!head->next)
    return;
  const struct timer *timer =
      (const void *)((const char *)head->next - offsetof(struct timer, link));
  sink(timer->deadline);
  sink(timer->period); // uninit
}

int main(void) {
  struct link timers = {NULL};
  struct timer timer;
  timer.deadline = input();
#if !BUG
  timer.period = 0;
#endif
  push(&timers, &timer.link);
  run_first(&timers); // uninit
  return 0;
}
