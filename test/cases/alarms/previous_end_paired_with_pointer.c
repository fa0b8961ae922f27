/* The end of the previous key is valid whenever its start is not null. */
#include "case.h"
#include <stddef.h>

static int keys_grow(const char *text, int count, int is_map) {
  const char *previous = NULL, *previous_end;
  for (int i = 0; i < count; i++) {
    const char *current = text;
    text += 1 + (input() & 1);
    if (!is_map)
      continue;
#if BUG
    previous = current;
#endif
    if (previous) {
      if (previous_end - previous > text - current) // uninit
        return 0;
    }
    previous = current;
    previous_end = text;
  }
  return 1;
}

int main(void) {
  int count = input();
  sink(keys_grow("aabbccddee", count & 3, input()));
  return 0;
}
