/* A walk returns nonzero only if its callback stopped it, having stored a
 * result. */
#include "case.h"
#include "table.h"

struct search {
  int wanted, index;
};

static int match(int index, int value, void *arg) {
  struct search *s = arg;
  if (value != s->wanted)
    return 0;
  s->index = index;
  return 1;
}

int main(void) {
  struct search s;
  s.wanted = input();
#if BUG
  if (table_each(match, &s) < 0)
#else
  if (table_each(match, &s) <= 0)
#endif
    return 1;
  sink(s.index); // uninit
  return 0;
}
