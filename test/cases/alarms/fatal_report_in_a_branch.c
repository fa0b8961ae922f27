/* A report whose first argument says so does not return. */
#include "case.h"
#include <error.h>
static int fetch(int *size) {
  if (input() == 2)
    return -1;
  *size = 8;
  return 0;
}
int main(void) {
  int size;
  if (fetch(&size))
    error(BUG ? 0 : 2, 0, "no size");
  sink(size); // uninit
  return 0;
}
