/* atomic_flag_test_and_set returns the old value. */
#include "case.h"
#include <stdatomic.h>
#include <stdlib.h>

int main(void) {
  atomic_flag *lock = malloc(sizeof *lock);
  if (!lock)
    return 1;
#if !BUG
  atomic_flag_clear(lock);
#endif
  sink(atomic_flag_test_and_set(lock)); // uninit
  return 0;
}
