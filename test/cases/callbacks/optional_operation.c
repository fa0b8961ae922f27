/* A driver may lack an operation, and then the core supplies a default. */
#include "case.h"
#include <stddef.h>

struct operations {
  int (*get_speed)(int *speed);
};

static int fast_speed(int *speed) {
  if (input() == 0)
    return -5;
  *speed = 1000;
  return 0;
}

static const struct operations fast = {fast_speed}, plain = {NULL};

static int link_speed(const struct operations *operations, int *speed) {
  if (operations->get_speed)
    return operations->get_speed(speed);
#if !BUG
  *speed = 10;
#endif
  return 0;
}

int main(void) {
  int speed;
  if (link_speed(input() ? &fast : &plain, &speed))
    return 1;
  sink(speed); // uninit
  return 0;
}
