/* An error setter in another file returns the negative code that it is given.
 */
#include "case.h"
#include "status.h"

static int read_size(int raw, int *size) {
  if (raw == 0)
    return set_error(-22, "empty");
  if (raw > 2)
#if BUG
    return set_error(27, "too large");
#else
    return set_error(-27, "too large");
#endif
  *size = raw * 512;
  return 0;
}

int main(void) {
  int size;
  if (read_size(input(), &size) < 0)
    return 1;
  sink(size); // uninit
  return 0;
}
