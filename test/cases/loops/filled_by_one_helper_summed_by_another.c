/* One helper fills a prefix of an array, and another sums a prefix. */
#include "case.h"

static void fill(int *values, int count) {
  for (int i = 0; i < count; i++)
    values[i] = i;
}

static int sum(const int *values, int count) {
  int total = 0;
  for (int i = 0; i < count; i++)
    total += values[i]; // uninit
  return total;         // uninit
}

int main(void) {
  int values[16];
  fill(values, 8);
  sink(sum(values, BUG ? 16 : 8)); // uninit
  return 0;
}
