/* A value is stored through a union's byte member and compared through its word
 * member. */
#include "case.h"
#include <stdint.h>

union datum {
  uint8_t byte;
  uint32_t word;
};

static void fetch(union datum *d, int width) {
  if (width == 1)
    d->byte = input();
  else
    d->word = input();
}

static int matches(int width, uint32_t expected) {
  union datum d;
  fetch(&d, width);
#if !BUG
  if (width == 1)
    return d.byte == expected;
#endif
  if (d.word == expected) // uninit
    return 1;
  return 0;
}

int main(void) {
  sink(matches(input() ? 4 : 1, 2));
  return 0;
}
