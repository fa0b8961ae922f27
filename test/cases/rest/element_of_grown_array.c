/* An array grows by an element, of which a later pass updates a total. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

struct cpu {
  int online;
  long ticks;
};
struct machine {
  struct cpu *cpus;
  int count;
};

static void clear_cpu(struct machine *m, int index) {
  memset(&m->cpus[index], 0, sizeof(struct cpu));
}

static void add_cpu(struct machine *m) {
  m->cpus = realloc(m->cpus, (m->count + 1) * sizeof *m->cpus);
  if (!m->cpus)
    abort();
#if !BUG
  clear_cpu(m, m->count);
#endif
  m->cpus[m->count++].online = 1;
}

static void scan(struct machine *m) {
  for (int i = 0; i < m->count; i++)
    if (m->cpus[i].online && m->cpus[i].ticks++) // uninit
      sink(i);
}

int main(void) {
  struct machine m = {0};
  add_cpu(&m);
  add_cpu(&m);
  scan(&m);
  free(m.cpus);
  return 0;
}
