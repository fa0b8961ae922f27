/* The last arm of a name match spoils the port instead of setting a version. */
#include "case.h"
#include <string.h>

static int open_device(const char *kind, int port) {
  int version;
  if (!strcmp(kind, "basic"))
    version = 0;
  else if (!strcmp(kind, "quad"))
    version = 1;
  else
#if BUG
    port = 0;
#else
    port = -1;
#endif
  if (port < 0)
    return -1;
  sink(version * 16 + port); // uninit
  return 0;
}

int main(void) {
  static const char *const kinds[] = {"basic", "quad", "octal", ""};
  const char *kind = kinds[input() & 3];
  return open_device(kind, input() - 1);
}
