/* A middle layer handles only one of the errors of the layer below. */
#include "bus.h"
#include "case.h"

int main(void) {
  unsigned revision;
  if (chip_read_field(2, 0xf, &revision))
    return 1;
  sink(revision); // uninit
  return 0;
}
