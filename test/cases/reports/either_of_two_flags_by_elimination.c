/* After the case of neither input is rejected, the lack of one implies the
 * other. */
#include "case.h"
#include <stddef.h>
#include <string.h>

static int measure(const char *text) { return strlen(text); }

static int resolve(const char *name, const char *number) {
  int by_name, by_number;
#if BUG
  if (name && number)
    return -1;
#else
  if (!name && !number)
    return -1;
#endif
  if (name)
    by_name = measure(name);
  if (number)
    by_number = measure(number);
  if (name)
    return by_name;
  return by_number; // uninit
}

int main(void) {
  const char *name = input() ? "web" : NULL;
  const char *number = input() ? "80" : NULL;
  sink(resolve(name, number)); // uninit
  return 0;
}
