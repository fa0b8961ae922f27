/* A struct returned by value holds a flag, and a value only if that is set. */
#include "case.h"
#include <stdbool.h>

struct maybe_port {
  bool present;
  int port;
};

static struct maybe_port find_port(int scheme) {
  struct maybe_port result;
  result.present = scheme > (BUG ? 0 : 1);
  if (scheme > 1)
    result.port = 443;
  return result;
}

int main(void) {
  struct maybe_port found = find_port(input());
  if (found.present)
    sink(found.port); // uninit
  return 0;
}
