/* A field is tested twice, around a call that may or may not change it. */
#include "case.h"

struct link {
  int traced;
  int packets;
};

static void transmit(struct link *link) {
  link->packets++;
#if BUG
  if (link->packets > 2)
    link->traced = 1;
#endif
}

static void timed_transmit(struct link *link) {
  long started;
  if (link->traced)
    started = input();
  transmit(link);
  if (link->traced)
    sink(input() - started); // uninit
}

int main(void) {
  struct link link = {input(), input()};
  timed_transmit(&link);
  return 0;
}
