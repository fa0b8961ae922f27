/* A folded line extends the previous header, which is absent when the message
 * starts with one. */
#include "case.h"
#include <stddef.h>
#include <string.h>

struct header {
  const char *text;
  size_t length;
};

static int parse_headers(const char *const *lines, struct header *out,
                         int room) {
  struct header *previous;
  int count = 0;
  for (; *lines; lines++) {
    const char *line = *lines;
    if (line[0] == ' ' || line[0] == '\t') {
#if !BUG
      if (count == 0)
        return -1;
#endif
      previous->length += strlen(line); // uninit
      continue;
    }
    if (count == room)
      return -1;
    previous = &out[count++];
    previous->text = line;
    previous->length = strlen(line);
  }
  return count;
}

int main(void) {
  const char *lines[] = {input() ? "Accept: a" : " b", " c", "Age: 1", NULL};
  struct header headers[4];
  int count = parse_headers(lines, headers, 4);
  for (int i = 0; i < count; i++)
    sink(headers[i].length);
  return 0;
}
