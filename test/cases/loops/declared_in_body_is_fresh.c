/* A variable declared in a loop's body keeps nothing from the turn before. */
#include "case.h"

int main(void) {
#if !BUG
  int previous;
#endif
  for (int i = 0; i < 3; i++) {
#if BUG
    int previous;
#endif
    if (i > 0)
      sink(previous); // uninit
    previous = input();
  }
  return 0;
}
