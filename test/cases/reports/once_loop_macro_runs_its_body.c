/* A scoped-lock macro is a for loop that runs its body exactly once. */
#include "case.h"

static int depth, shared = 5;

static int enter(void) {
  depth++;
  return 1;
}

static int leave(void) {
  depth--;
  return 0;
}

static int try_enter(void) { return input() ? enter() : 0; }

#define WITH(acquire) for (int held = acquire(); held; held = leave())

int main(void) {
  int snapshot;
  if (try_enter())
    leave();
#if BUG
  WITH(try_enter) { snapshot = shared; }
#else
  WITH(enter) { snapshot = shared; }
#endif
  sink(snapshot); // uninit
  return 0;
}
