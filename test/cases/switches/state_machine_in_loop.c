/* A later state reads what the only state that leads to it has written. */
#include "case.h"

enum state { IDLE, HEADER, BODY };

int main(void) {
  enum state state = IDLE;
  int length;
  for (int i = 0; i < 4; i++) {
    int byte = input();
    switch (state) {
    case IDLE:
      if (byte == 1)
        state = HEADER;
#if BUG
      if (byte == 2)
        state = BODY;
#endif
      break;
    case HEADER:
      length = byte;
      state = BODY;
      break;
    case BODY:
      if (length-- == 0) // uninit
        state = IDLE;
      break;
    }
  }
  return 0;
}
