/* A count says whether the last sample is there. */
#include "case.h"
#include <stdlib.h>

struct series {
  int count, last;
};
static struct series *table[2];

static void open_series(int slot) {
  struct series *s = malloc(sizeof *s);
  if (!s)
    abort();
  s->count = 0;
  table[slot] = s;
}

static void record(struct series *s, int sample) {
  s->count++;
  s->last = sample;
}

static void show(const struct series *s) {
  if (s->count >= !BUG)
    sink(s->last); // uninit
}

int main(void) {
  open_series(0);
  open_series(1);
  if (input())
    record(table[input() % 2], 7);
  show(table[input() % 2]);
  return 0;
}
