/* A lister is called once for the count and once more to fill a block of that
 * size. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

static int list_ports(int present, int *ports, int room) {
  if (!ports)
    return present;
  int n = present < room ? present : room;
  for (int i = 0; i < n; i++)
    ports[i] = 8000 + i;
  return n;
}

int main(void) {
  int room = list_ports(input(), NULL, 0);
  if (room <= 0)
    return 0;
  int *ports = malloc(room * sizeof *ports);
  if (!ports)
    return 1;
#if BUG
  list_ports(input(), ports, room);
#else
  room = list_ports(input(), ports, room);
#endif
  for (int i = 0; i < room; i++)
    sink(ports[i]); // uninit
  free(ports);
  return 0;
}
