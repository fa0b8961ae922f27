/* mbtowc stores no character for an invalid sequence. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

static int columns(const char *s, size_t left) {
  int total = 0;
  while (left > 0) {
    wchar_t wc;
    int n = mbtowc(&wc, s, left);
    if (n == 0)
      break;
    if (n < 0) {
      s++;
      left--;
      total++;
#if BUG
      n = 0;
#else
      continue;
#endif
    }
    total += 1;
    if (wc > 0x1100) // uninit
      total++;
    s += n;
    left -= n;
  }
  return total;
}

int main(void) {
  const char *text = input() ? "ab" : "\xff";
  sink(columns(text, strlen(text)));
  return 0;
}
