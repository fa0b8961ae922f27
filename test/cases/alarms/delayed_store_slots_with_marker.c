/* Each slot of a small ring has an offset only if its base is not -1. */
#include "case.h"

struct delay {
  int base[3], offset[3], next;
};

static void delay_init(struct delay *d) {
  for (int i = 0; i < 3; i++)
#if BUG
    d->base[i] = 0;
#else
    d->base[i] = -1;
#endif
  d->next = 0;
}

static void delay_push(struct delay *d, int base, int offset) {
  d->base[d->next] = base;
  d->offset[d->next] = offset;
  d->next = (d->next + 1) % 3;
}

static void delay_finish(struct delay *d) {
  for (int i = 0; i < 3; i++)
    if (d->base[i] != -1)
      sink(d->base[i] + d->offset[i]); // uninit
}

int main(void) {
  struct delay delay;
  delay_init(&delay);
  for (int n = input(); n > 0; n--)
    delay_push(&delay, n, 8 * n);
  delay_finish(&delay);
  return 0;
}
