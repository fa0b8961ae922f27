/* A sort keeps pending ranges on a local stack and pops only what it pushed. */
#include "case.h"

struct range {
  int low, high;
};

static void split_all(int low, int high) {
  struct range stack[16];
  int depth = 0;
  for (;;) {
    if (high - low > 1 && depth < 16) {
      int middle = (low + high) / 2;
      stack[depth].low = middle;
      stack[depth].high = high;
      depth++;
      high = middle;
      continue;
    }
    sink(low);
    if (depth == 0)
      break;
#if BUG
    struct range *top = &stack[depth--];
#else
    struct range *top = &stack[--depth];
#endif
    sink(top->high); // uninit
    low = high;
    high = top->high;
  }
}

int main(void) {
  split_all(0, 1 + input());
  return 0;
}
