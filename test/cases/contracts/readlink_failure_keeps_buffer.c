/* readlink's result is terminated by hand, and is absent after a failure. */
#include "case.h"
#include <string.h>
#include <unistd.h>

int main(void) {
  char target[256];
  const char *path = input() ? "/proc/self/cwd" : "no-such-link";
  ssize_t length = readlink(path, target, sizeof target - 1);
  if (length >= 0)
    target[length] = 0;
#if !BUG
  else
    strcpy(target, "?");
#endif
  sink(target[0] == '/'); // uninit
  return 0;
}
