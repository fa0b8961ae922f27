/* Messages on standard error. They quote file names and file contents, which
 * must not reach a terminal as control codes. */
#include "driver/run.h"

#include "support/printable.h"

#include <stdio.h>

enum { LONGEST_MESSAGE = 4096 };

void uw_say(const char *kind, const char *format, ...) {
  char message[LONGEST_MESSAGE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  fprintf(stderr, "unwritten: %s: %s\n", kind, uw_make_printable(message));
}
