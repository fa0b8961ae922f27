/* A bus operation, called through a table, fills its output on success. */
#include "bus.h"
#include "case.h"

int main(void) {
  const struct bus_ops *bus = bus_select(input());
  unsigned id;
  int error = bus->read(input(), &id);
  if (error)
    return error;
  sink(id); // uninit
  return 0;
}
