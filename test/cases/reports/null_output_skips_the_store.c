/* A helper stores through an optional pointer, passed under the condition of
 * the use. */
#include "case.h"
#include <stddef.h>

static int pop(int *priority) {
  int item = input();
  if (priority)
    *priority = item * 2;
  return item;
}

static void dispatch(int ordered, int traced) {
  int priority;
#if BUG
  int item = pop(ordered ? &priority : NULL);
#else
  int item = pop(ordered || traced ? &priority : NULL);
#endif
  sink(item);
  if (traced)
    sink(priority); // uninit
}

int main(void) {
  int ordered = input() & 1;
  dispatch(ordered, input() & 1);
  return 0;
}
