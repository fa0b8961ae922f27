/* A failure travels as a small negative pointer and is narrowed to an int. */
#include "case.h"

static long table[4] = {10, 20, 30, 40};

static int is_error(const void *p) {
  return (unsigned long)p >= (unsigned long)-4095;
}
static long error_of(const void *p) { return (long)p; }

static long *load_table(void) {
  int fault = input();
  if (fault == 1)
    return (long *)-12L;
  if (fault == 2)
    return (long *)-5L;
  return table;
}

static int leaf_number(int index, long *leaf) {
  long *entries = load_table();
  if (is_error(entries))
    return error_of(entries);
  *leaf = entries[index & 3];
  return 0;
}

int main(void) {
  long leaf;
  int error = leaf_number(input(), &leaf);
#if BUG
  if (error > 0)
#else
  if (error)
#endif
    return 1;
  sink(leaf); // uninit
  return 0;
}
