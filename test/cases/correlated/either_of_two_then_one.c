/* Written under `a || b`, and read under each of them alone. */
#include "case.h"

static void update(int resized, int moved, int raised) {
  int geometry;
  if (resized || moved)
    geometry = input();
  if (resized)
    sink(geometry);
  if (moved && !raised)
    sink(geometry + 1);
#if BUG
  if (raised)
#else
  if (raised && resized)
#endif
    sink(geometry + 2); // uninit
}

int main(void) {
  update(input(), input(), input());
  return 0;
}
