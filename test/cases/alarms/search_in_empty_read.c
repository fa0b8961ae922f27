/* After an empty read the buffer holds only its terminator, so strchr finds
 * nothing in it. */
#include "case.h"
#include <string.h>
#include <unistd.h>

int main(void) {
  int ends[2];
  char line[128];
  if (pipe(ends) != 0 || write(ends[1], "7 (a)", input() ? 5 : 2) < 0)
    return 1;
  ssize_t n = read(ends[0], line, sizeof line - 1);
  if (n == -1)
    return 1;
#if !BUG
  line[n] = '\0';
#endif
  char *space = strchr(line, ' '); // uninit
  if (space)
    sink(space[1] == '('); // uninit
  return 0;
}
