/* A terminal parser has a second way into its parameter state that skips the
 * reset. */
#include "case.h"

enum state { GROUND, ESCAPE, PARAMETER };

enum { TEXT, ESC, BRACKET, SHORT_INTRO };

static void parse(int length) {
  enum state state = GROUND;
  int parameter;
  while (length--) {
    int c = input();
    switch (state) {
    case GROUND:
      if (c == ESC)
        state = ESCAPE;
      if (c == SHORT_INTRO) {
#if !BUG
        parameter = 0;
#endif
        state = PARAMETER;
      }
      break;
    case ESCAPE:
      state = GROUND;
      if (c == BRACKET) {
        parameter = 0;
        state = PARAMETER;
      }
      break;
    case PARAMETER:
      sink(parameter + c); // uninit
      state = GROUND;
      break;
    }
  }
}

int main(void) {
  parse(4);
  return 0;
}
