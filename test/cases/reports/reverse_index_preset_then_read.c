/* A reverse map is preset for every slot, partly overwritten, and read by a
 * later loop. */
#include "case.h"

static void report(int slots, int users) {
  int owner[slots];
#if BUG
  for (int i = 0; i < users && i < slots; i++)
    owner[i] = -1;
#else
  for (int i = 0; i < slots; i++)
    owner[i] = -1;
#endif
  for (int u = 0; u < users; u++) {
    int slot = input();
    if (slot < slots)
      owner[slot] = u;
  }
  for (int i = 0; i < slots; i++) {
    if (owner[i] >= 0) // uninit
      sink(i);
  }
}

int main(void) {
  int slots = 1 + (input() & 3);
  report(slots, input());
  return 0;
}
