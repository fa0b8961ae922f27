/* A chunk reader tests the first byte of a line into which nothing was stored.
 */
#include "case.h"

static int next_char(void) {
  static const char alphabet[] = "\n#ab";
  return alphabet[input() & 3];
}

static int read_directive(void) {
  char line[4];
  int length = 0, c;
  while (length < 3 && (c = next_char()) != '\n')
    line[length++] = c;
#if !BUG
  if (length == 0)
    return 0;
#endif
  if (line[0] == '#') // uninit
    return 0;
  for (int i = 0; i < length; i++)
    sink(line[i]);
  return length;
}

int main(void) {
  sink(read_directive());
  return 0;
}
