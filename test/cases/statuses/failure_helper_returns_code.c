/* The failing return goes through a helper that logs and gives its code back.
 */
#include "case.h"

static int fail(int code, const char *message) {
  sink(message[0]);
  return code;
}

static int parse_header(int *version) {
  if (input() == 0)
    return fail(-1, "too short");
  if (input() == 1)
    return fail(BUG ? 0 : -2, "bad magic");
  *version = 2;
  return 0;
}

int main(void) {
  int version;
  if (parse_header(&version) != 0)
    return 1;
  sink(version); // uninit
  return 0;
}
