/* One count runs on through the rows of a nested loop. */
#include "case.h"
static void show(const int *table) {
  for (int row = 0, k = 0; row < 8; row++)
    for (int column = 0; column < 8; column++, k++)
      sink(table[k]); // uninit
}
int main(void) {
  int table[64];
  for (int row = 0, k = 0; row < 8 && !(BUG && input()); row++)
    for (int column = 0; column < 8; column++, k++)
      table[k] = row;
  show(table);
  return 0;
}
