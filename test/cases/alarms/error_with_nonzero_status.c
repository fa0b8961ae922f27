/* The library's error() does not return when its status is not zero. */
#include "case.h"
#include <error.h>

static void set_unit(int suffix) {
  long unit;
  if (suffix == 'k')
    unit = 1024;
  else if (suffix == 'm')
    unit = 1024 * 1024;
  else
#if BUG
    error(0, 0, "unknown suffix");
#else
    error(2, 0, "unknown suffix");
#endif
  sink(unit); // uninit
}

int main(void) {
  int suffix = 'j' + input();
  set_unit(suffix);
  return 0;
}
