/* A reader copies a line; the caller looks at the byte before the terminator.
 */
#include "case.h"
#include <string.h>

static char *read_line(char *line, int size, const char **source) {
  char *out = line;
  if (!**source)
    return NULL;
  while (size > 1 && **source) {
    char c = *(*source)++;
    *out++ = c;
    size--;
    if (c == '\n')
      break;
  }
  *out = '\0';
  return line;
}

int main(void) {
  const char *source = input() ? "a=1\nb=2\n" : "a_rather_long_name=12345\n";
  char line[16];
  while (read_line(line, sizeof line, &source)) {
    size_t length = strlen(line);
#if BUG
    if (line[sizeof line - 2] != '\n') // uninit
#else
    if (length == sizeof line - 1 && line[length - 1] != '\n')
#endif
      sink(length);
  }
  return 0;
}
