/* errno is tested, then read again to become the status. */
#include "case.h"
#include <errno.h>
#include <stdlib.h>

static int parse_setting(const char *text, long *result) {
  int ret = 0;
  errno = 0;
  long value = strtol(text, NULL, 0);
  if (errno) {
#if !BUG
    ret = errno;
#endif
    goto failed;
  }
  *result = value;
  return 0;
failed:
  sink(ret);
  return ret;
}

int main(void) {
  long timeout;
  if (parse_setting(input() ? "30" : "99999999999999999999999", &timeout))
    return 1;
  sink(timeout); // uninit
  return 0;
}
