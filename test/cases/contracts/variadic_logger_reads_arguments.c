/* A value is logged before the status that guards it is tested. */
#include "case.h"
#include <stdarg.h>
#include <stdio.h>

static void trace(const char *format, ...) {
  char line[64];
  va_list arguments;
  va_start(arguments, format);
  sink(vsnprintf(line, sizeof line, format, arguments));
  va_end(arguments);
}

static int query(int *flags) {
  if (input() == 0)
    return -1;
  *flags = 2;
  return 0;
}

int main(void) {
  int flags;
  int status = query(&flags);
  trace("status %d, flags %x", status, BUG || !status ? flags : 0); // uninit
  return status != 0;
}
