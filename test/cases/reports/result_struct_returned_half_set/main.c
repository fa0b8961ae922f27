/* A number parser returns a struct whose overflow flag is set only on the slow
 * path. */
#include "case.h"
#include "number.h"

int main(void) {
  struct parsed p = parse_number(input() ? "7" : "123456");
  if (p.overflow) // uninit
    return 1;
  sink(p.value);
  return 0;
}
