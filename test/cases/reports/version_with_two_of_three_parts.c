/* A version check accepts "major.minor" and then uses the patch level too. */
#include "case.h"
#include <stdio.h>

static long version_code(const char *text) {
  int major, minor, patch;
  int parts = sscanf(text, "%d.%d.%d", &major, &minor, &patch);
  if (parts < 2)
    return -1;
  long code = major * 65536L + minor * 256;
#if !BUG
  if (parts == 2)
    return code;
#endif
  return code + patch; // uninit
}

int main(void) {
  static const char *const releases[] = {"2.6.32", "3.0", "x", "5.4.1"};
  sink(version_code(releases[input()])); // uninit
  return 0;
}
