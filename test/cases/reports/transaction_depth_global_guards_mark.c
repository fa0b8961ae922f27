/* A global nesting depth is back at its old value when the saved mark is
 * read. */
#include "case.h"

static int depth, journal;

static void append(int v) {
  depth++;
  journal += v;
  depth--;
}

static void update(int v) {
  int mark;
  if (depth == 0)
    mark = journal;
  depth++;
  append(v);
#if BUG
  if (depth > 0)
#else
  if (depth == 1)
#endif
    sink(journal - mark); // uninit
  depth--;
}

int main(void) {
  update(input());
  if (input()) {
    depth++;
    update(2);
    depth--;
  }
  return 0;
}
