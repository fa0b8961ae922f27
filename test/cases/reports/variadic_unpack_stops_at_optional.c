/* A format-driven unpacker leaves the outputs after '|' alone when arguments
 * run out. */
#include "case.h"
#include <stdarg.h>

static int unpack(int given, const char *format, ...) {
  va_list ap;
  int optional = 0, taken = 0;
  va_start(ap, format);
  for (; *format; format++) {
    if (*format == '|') {
      optional = 1;
      continue;
    }
    if (taken == given) {
      va_end(ap);
      return optional;
    }
    *va_arg(ap, int *) = ++taken;
  }
  va_end(ap);
  return 1;
}

static void method_seek(int given) {
  int offset, whence;
  if (!unpack(given, "i|i", &offset, &whence))
    return;
#if !BUG
  if (given < 2)
    whence = 0;
#endif
  sink(offset);
  sink(whence); // uninit
}

int main(void) {
  method_seek(input());
  return 0;
}
