/* A helper sets up a part of the object, and another helper reads that part. */
#include "case.h"
#include <stdlib.h>

struct meter {
  long total, peak;
};
struct link {
  int id;
  struct meter in, out;
};
static struct link *links[2];

static void meter_reset(struct meter *meter) {
  meter->total = 0;
  meter->peak = 0;
}

static void meter_add(struct meter *meter, long bytes) {
  meter->total += bytes; // uninit
  sink(meter->total);    // uninit
}

static void link_open(int slot) {
  struct link *link = malloc(sizeof *link);
  if (!link)
    abort();
  link->id = slot;
  meter_reset(&link->in);
#if BUG
  link->out.peak = 0;
#else
  meter_reset(&link->out);
#endif
  links[slot] = link;
}

int main(void) {
  link_open(0);
  link_open(1);
  meter_add(&links[input() % 2]->in, 1);
  meter_add(&links[input() % 2]->out, 2);
  return 0;
}
