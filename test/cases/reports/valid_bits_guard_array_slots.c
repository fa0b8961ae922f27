/* A mask records which attributes were parsed, and only those slots are read.
 */
#include "case.h"

static void apply(int count) {
  int value[4];
  unsigned seen = 0;
  while (count--) {
    int id = input() & 3;
    int payload = input();
#if BUG
    seen |= 1u << id;
    if (payload == 0)
      continue;
#else
    if (payload == 0)
      continue;
    seen |= 1u << id;
#endif
    value[id] = payload;
  }
  for (int id = 0; id < 4; id++)
    if (seen & 1u << id)
      sink(value[id]); // uninit
}

int main(void) {
  apply(2);
  return 0;
}
