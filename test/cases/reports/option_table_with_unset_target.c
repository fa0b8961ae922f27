/* An option table points at locals, and an absent option leaves its target
 * alone. */
#include "case.h"
#include <stddef.h>

struct option {
  int letter;
  int *target;
  int fallback;
};

static void parse_options(const struct option *table) {
#if !BUG
  for (const struct option *o = table; o->letter; o++)
    *o->target = o->fallback;
#endif
  int letter = input();
  for (const struct option *o = table; o->letter; o++)
    if (o->letter == letter)
      *o->target = 1;
}

int main(void) {
  int quiet = 0, force;
  struct option table[] = {{1, &quiet, 0}, {2, &force, 0}, {0, NULL, 0}};
  parse_options(table);
  sink(quiet);
  if (force) // uninit
    sink(2);
  return 0;
}
