/* A pointer that a callee reads through is not null, so it tags its record as
 * text. */
#include "case.h"
#include <stddef.h>
struct cell {
  const char *text;
  int first, number;
};
const char *names[4] = {"north", "east", "south", "west"};
static int first_of(const char *text) { return text[0]; }
static void pick(int which, struct cell *cell) {
  const char *name = names[which];
  cell->text = BUG && which ? NULL : name;
  cell->first = first_of(name);
}
int main(void) {
  struct cell cell;
  pick(input(), &cell);
  if (!cell.text)
    sink(cell.number); // uninit
  return 0;
}
