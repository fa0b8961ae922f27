/* Either of two optional steps sets a result and a flag that guards it. */
#include "case.h"
#include <stdbool.h>

static int run_hook(int which) { return input() - which; }

int main(void) {
  int result;
  bool attempted = false;
  if (input()) {
    result = run_hook(0);
    attempted = true;
  }
  if (input()) {
#if BUG
    run_hook(1);
#else
    result = run_hook(1);
#endif
    attempted = true;
  }
  if (attempted && result != 0) // uninit
    sink(1);
  return 0;
}
