/* Messages on standard error. They quote file names and file contents, which
 * must not reach a terminal as control codes. */
#include "driver/run.h"

#include <stdio.h>

enum { LONGEST_MESSAGE = 4096, DELETE = 0x7f };

/* UTF-8 spells the C1 controls as 0xc2 and then 0x80 to 0x9f. */
static bool starts_c1_control(const unsigned char *text) {
  return text[0] == 0xc2 && text[1] >= 0x80 && text[1] <= 0x9f;
}

void uw_say(const char *kind, const char *format, ...) {
  char message[LONGEST_MESSAGE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  for (unsigned char *at = (unsigned char *)message; *at; at++)
    if (starts_c1_control(at))
      at[0] = at[1] = '?';
    else if (*at < ' ' || *at == DELETE)
      *at = '?';
  fprintf(stderr, "unwritten: %s: %s\n", kind, message);
}
