#include "source.h"
#include <stddef.h>

char *read_from_string(char *line, int size, void *stream) {
  const char **text = stream;
  char *out = line;
  if (!**text || size < 2)
    return NULL;
  while (size-- > 1 && **text) {
    char c = *(*text)++;
    *out++ = c;
    if (c == '\n') {
      *out = 0;
      return line;
    }
  }
#if !BUG
  *out = 0;
#endif
  return line;
}
