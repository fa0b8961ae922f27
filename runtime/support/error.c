#include "support/error.h"

#include <stdarg.h>
#include <stdio.h>

bool uw_fail(uw_error *error, const char *format, ...) {
  /* The arguments may include the message that is being replaced. */
  uw_error next;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(next.message, sizeof next.message, format, arguments);
  va_end(arguments);
  *error = next;
  return false;
}
