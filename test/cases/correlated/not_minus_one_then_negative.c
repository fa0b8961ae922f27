/* Set unless the count is -1, and read only when it is not negative. */
#include "case.h"

static long write_block(int first_half) {
  long done;
  long count = input() - 2;
#if BUG
  if (count > 0) {
#else
  if (count != -1) {
#endif
    done = count;
    count = input() - first_half;
  }
  if (count < 0)
    return -5;
  done += count; // uninit
  return done;   // uninit
}

int main(void) {
  sink(write_block(1)); // uninit
  return 0;
}
