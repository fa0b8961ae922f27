/* The result of sscanf says how many elements of an array hold a value. */
#include "case.h"
#include <stdio.h>

static void read_distances(const char *line) {
  int distance[4], count = 0;
  if (line)
    count = sscanf(line, "%d %d %d %d", &distance[0], &distance[1],
                   &distance[2], &distance[3]);
  if (count <= 0)
    return;
#if BUG
  for (int i = 0; i < 4; i++)
#else
  for (int i = 0; i < count; i++)
#endif
    sink(distance[i]); // uninit
}

int main(void) {
  static const char *const lines[] = {NULL, "", "10 21", "10 21 21 32"};
  read_distances(lines[input() & 3]);
  return 0;
}
