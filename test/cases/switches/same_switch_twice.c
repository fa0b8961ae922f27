/* One switch copies in an argument, and a second on the same command uses it.
 */
#include "case.h"

enum { GET, SET_SPEED, SET_MODE, RESET };

static int control(int command) {
  int argument;
  switch (command) {
  case SET_SPEED:
#if !BUG
  case SET_MODE:
#endif
    argument = input();
    break;
  default:
    break;
  }
  sink(command);
  switch (command) {
  case GET:
  case RESET:
    return 0;
  case SET_SPEED:
  case SET_MODE:
    sink(argument); // uninit
    return 0;
  default:
    return -25;
  }
}

int main(void) { return control(input()) != 0; }
