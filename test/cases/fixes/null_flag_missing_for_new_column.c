/* A row builder sets a null flag for each column, but one branch forgets the
 * last column. */
#include "case.h"
#include <stdbool.h>

enum { COLUMNS = 3 };

struct session {
  int pid, port;
  long started;
  bool visible;
};

static long form_row(const long *values, const bool *nulls, int count) {
  long sum = 0;
  for (int i = 0; i < count; i++) {
    if (nulls[i]) // uninit
      continue;
    sum += values[i];
  }
  return sum;
}

static long describe(const struct session *s) {
  long values[COLUMNS];
  bool nulls[COLUMNS];
  values[0] = s->pid;
  nulls[0] = false;
  if (s->visible) {
    values[1] = s->port;
    nulls[1] = false;
    values[2] = s->started;
    nulls[2] = false;
  } else {
    nulls[1] = true;
#if !BUG
    nulls[2] = true;
#endif
  }
  return form_row(values, nulls, COLUMNS);
}

int main(void) {
  struct session s = {41, 5000, 1700, input() > 1};
  sink(describe(&s));
  return 0;
}
