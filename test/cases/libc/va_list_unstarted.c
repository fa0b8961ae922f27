/* vprintf reads its va_list. */
#include "case.h"
#include <stdarg.h>
#include <stdio.h>

static void say(const char *format, ...) {
  va_list list;
#if !BUG
  va_start(list, format);
#endif
  vprintf(format, list); // uninit
}
int main(void) {
  say("%d", 1);
  return 0;
}
