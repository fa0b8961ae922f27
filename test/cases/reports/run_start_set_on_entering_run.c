/* A run's start is read only when a nonzero run length ends. */
#include "case.h"

static void find_runs(int n) {
  int start, length = 0;
  for (int i = 0; i < n; i++) {
    if (input()) {
      if (length++ == 0)
        start = i;
    } else if (length) {
      sink(start);
      length = 0;
    }
  }
#if BUG
  if (n)
#else
  if (length)
#endif
    sink(start); // uninit
}

int main(void) {
  int n = input();
  find_runs(n);
  return 0;
}
