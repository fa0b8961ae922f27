/* A status assigned only in a walk over a list that may be empty. */
#include "case.h"
#include <stddef.h>

struct port {
  struct port *next;
  int id;
};

static int reset_all(const struct port *ports) {
  int status;
#if !BUG
  if (!ports)
    return 0;
#endif
  for (const struct port *port = ports; port; port = port->next) {
    status = input() - port->id;
    if (status < 0)
      break;
  }
  return status; // uninit
}

int main(void) {
  struct port second = {NULL, 2}, first = {&second, 1};
  sink(reset_all(input() ? &first : NULL)); // uninit
  return 0;
}
