/* A hex decoder keeps the high digit on even steps and uses it on odd ones. */
#include "case.h"

static int digit(int c) { return c <= '9' ? c - '0' : c - 'a' + 10; }

static void decode(const char *text, int length) {
  int high;
#if BUG
  int start = length & 1;
#else
  int start = 0;
#endif
  for (int i = start; i < length; i++) {
    if (i % 2 == 0)
      high = digit(text[i]);
    else
      sink(high << 4 | digit(text[i])); // uninit
  }
}

int main(void) {
  decode("c0de", 1 + input());
  return 0;
}
