/* Some items are appended, and then as many are read as were appended. */
#include "case.h"

enum { MAX = 3 };

int main(void) {
  int ready[MAX];
  int count = 0;
  for (int i = 0; i < MAX; i++)
    if (input())
      ready[count++] = i;
  for (int i = 0; i < (BUG ? MAX : count); i++)
    sink(ready[i]); // uninit
  return 0;
}
