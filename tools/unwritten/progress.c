/* The cursor goes back to the line's start, so that a message which comes
 * between two updates is written over the progress and not after it. */
#include "progress.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ERASE_LINE "\033[K"

enum { LONGEST_LINE = 64 };

static bool on_terminal(void) {
  const char *kind = getenv("TERM");
  return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

void uw_progress(const char *format, ...) {
  if (!on_terminal())
    return;
  char line[LONGEST_LINE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  fprintf(stderr, ERASE_LINE "%s\r", line);
}

void uw_progress_clear(void) {
  if (on_terminal())
    fputs(ERASE_LINE, stderr);
}
