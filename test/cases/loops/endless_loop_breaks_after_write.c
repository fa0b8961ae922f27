/* The only ways out of an endless loop come after the write, or leave. */
#include "case.h"

int main(void) {
  int token;
  int skipped = 0;
  for (;;) {
    int byte = input();
    if (byte > 1) {
      token = byte;
      break;
    }
    if (++skipped == 3) {
#if BUG
      break;
#else
      return 1;
#endif
    }
  }
  sink(token); // uninit
  return 0;
}
