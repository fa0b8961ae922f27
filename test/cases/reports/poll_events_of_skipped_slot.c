/* Closed connections get no poll slot, yet the second loop walks all
 * connections. */
#include "case.h"

struct slot {
  int fd;
  short ready;
};

static void wait_for(struct slot *s, int n) {
  for (int i = 0; i < n; i++)
    s[i].ready = s[i].fd & 1;
}

int main(void) {
  struct slot slots[3];
  int used = 0;
  for (int i = 0; i < 3; i++) {
    int fd = input();
    if (fd == 0)
      continue;
    slots[used++].fd = fd;
  }
  wait_for(slots, used);
#if BUG
  for (int i = 0; i < 3; i++)
#else
  for (int i = 0; i < used; i++)
#endif
    if (slots[i].ready) // uninit
      sink(i);
  return 0;
}
