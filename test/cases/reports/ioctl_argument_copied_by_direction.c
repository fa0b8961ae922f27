/* The argument is copied in only for write commands, but one read command
 * has an input. */
#include "case.h"
#include <string.h>

enum { DIR_IN = 0x100, DIR_OUT = 0x200 };

enum {
  SET_RATE = DIR_IN | 1,
#if BUG
  GET_NAME = DIR_OUT | 2,
#else
  GET_NAME = DIR_IN | DIR_OUT | 2,
#endif
};
struct arg {
  int index, value;
};

static int dispatch(int cmd, struct arg *user) {
  struct arg local;
  if (cmd & DIR_IN)
    memcpy(&local, user, sizeof local);
  switch (cmd) {
  case SET_RATE:
    sink(local.value);
    break;
  case GET_NAME:
    if (local.index > 3) // uninit
      return -1;
    local.value = 7;
    break;
  default:
    return -1;
  }
  if (cmd & DIR_OUT)
    memcpy(user, &local, sizeof local);
  return 0;
}

int main(void) {
  struct arg a = {1, 2};
  return dispatch(input() ? SET_RATE : GET_NAME, &a);
}
