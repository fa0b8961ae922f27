/* The pointer from strchr says whether a port was parsed. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

static void connect_to(const char *spec) {
  long port;
  const char *colon = strchr(spec, ':');
  const char *slash = strchr(spec, '/');
  if (colon)
    port = strtol(colon + 1, NULL, 10);
  sink(slash != NULL);
#if BUG
  if (colon || slash)
#else
  if (colon)
#endif
    sink(port); // uninit
  else
    sink(80);
}

int main(void) {
  static const char *const specs[] = {"a:1", "a", "a/b", "a:2/b"};
  connect_to(specs[input() & 3]);
  return 0;
}
