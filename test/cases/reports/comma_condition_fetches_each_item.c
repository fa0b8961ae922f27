/* An iteration macro fetches the element in the loop's condition, behind the
 * bound. */
#include "case.h"

struct table {
  int size;
  int item[3];
};

#define FOR_EACH(t, i, v)                                                      \
  for (i = 0; i < (t)->size && ((v) = (t)->item[i], 1); i++)

static int first_above(const struct table *t, int floor) {
  int i, value;
  FOR_EACH(t, i, value) {
    if (value > floor)
      break;
  }
#if BUG
  if (i > t->size)
    return -1;
#else
  if (i >= t->size)
    return -1;
#endif
  return value; // uninit
}

int main(void) {
  struct table t = {input() & 3, {1, 2, 3}};
  sink(first_above(&t, input())); // uninit
  return 0;
}
