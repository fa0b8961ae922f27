/* A value is either scanned or replaced by a default. */
#include "case.h"
#include <stdio.h>

static void apply_level(const char *text) {
  int level;
#if BUG
  if (sscanf(text, "%d", &level) == 0)
#else
  if (sscanf(text, "%d", &level) != 1)
#endif
    level = 3;
  sink(level); // uninit
}

int main(void) {
  static const char *const settings[] = {"7", "high", "", "-1"};
  for (int i = 0; i < 2; i++) {
    apply_level(settings[input() & 3]);
  }
  return 0;
}
