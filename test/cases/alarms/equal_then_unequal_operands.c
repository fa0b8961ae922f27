/* Two separate tests of the same pair of operands cover every case. */
#include "case.h"

static void report_change(int before, int after) {
  int mark;
  if (before == after)
    mark = '=';
  sink(before);
#if BUG
  if (before < after)
#else
  if (after != before)
#endif
    mark = '!';
  sink(mark); // uninit
}

int main(void) {
  int before = input();
  report_change(before, input());
  return 0;
}
