/* The walk stops with the visitor's nonzero status, which implies a write. */
#include "case.h"

static int walk(int (*visit)(int, void *), void *cookie) {
  for (int i = 0; i < 3; i++) {
    int status = visit(input(), cookie);
    if (status)
      return status;
  }
  return 0;
}

static int take_large(int value, void *cookie) {
  if (value < 2)
    return 0;
  *(int *)cookie = value;
  return 1;
}

int main(void) {
  int large;
  if (walk(take_large, &large) >= (BUG ? 0 : 1))
    sink(large); // uninit
  return 0;
}
