/* Inline helpers turn an error pointer into a status for the next caller. */
#include "case.h"
#include <stdbool.h>

static inline void *error_pointer(long code) { return (void *)code; }
static inline long pointer_error(const void *pointer) { return (long)pointer; }
static inline bool is_error(const void *pointer) {
  return (unsigned long)pointer >= (unsigned long)-4095;
}

static int clock_rate = 100;

static int *clock_get(int index) {
  return index ? &clock_rate : error_pointer(-19);
}

static int read_rate(int index, int *rate) {
  int *clock = clock_get(index);
  if (is_error(clock))
    return BUG ? 0 : (int)pointer_error(clock);
  *rate = *clock;
  return 0;
}

int main(void) {
  int rate;
  if (read_rate(input(), &rate))
    return 1;
  sink(rate); // uninit
  return 0;
}
