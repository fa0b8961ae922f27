/* A packed list returns either a string with a length or an integer, and the
 * caller uses the length for both. */
#include "case.h"
#include "packed.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static int equals(int index, const char *text) {
  const char *string;
  unsigned length;
  long number;
  if (!packed_get(index, &string, &length, &number))
    return 0;
#if !BUG
  if (!string)
    return number == strtol(text, NULL, 10);
#endif
  if (length != strlen(text)) // uninit
    return 0;
  return string && memcmp(string, text, length) == 0;
}

int main(void) {
  sink(equals(input(), "red"));
  return 0;
}
