/* strtok_r does not read its state when it is given a string; the last token is
 * kept. */
#include "case.h"
#include <stddef.h>
#include <stdio.h>
#include <string.h>

static void last_component(const char *path) {
  char copy[32], *state, *last;
  int count = 0;
  snprintf(copy, sizeof copy, "%s", path);
  for (char *t = strtok_r(copy, "/", &state); t;
       t = strtok_r(NULL, "/", &state)) {
    last = t;
    count++;
  }
#if BUG
  if (path[0] == '\0')
    return;
#else
  if (count == 0)
    return;
#endif
  sink(*last + count); // uninit
}

int main(void) {
  static const char *const paths[] = {"a/b", "/", "", "c"};
  last_component(paths[input() & 3]);
  return 0;
}
