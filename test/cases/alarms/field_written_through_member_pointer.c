/* A pointer picks one field to write, and the same choice picks the read. */
#include "case.h"

struct limits {
  int soft, hard;
};

static void set_limit(int hard, int amount) {
  struct limits limits;
  int *target = hard ? &limits.hard : &limits.soft;
  *target = amount;
  if (hard)
    sink(limits.hard);
  else
#if BUG
    sink(limits.hard); // uninit
#else
    sink(limits.soft);
#endif
}

int main(void) {
  int hard = input();
  set_limit(hard, 64 * input());
  return 0;
}
