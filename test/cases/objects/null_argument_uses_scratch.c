/* A missing output is replaced by a local, and then read back either way. */
#include "case.h"

struct position {
  int line;
  int column;
};

static int locate(int offset, struct position *position) {
  struct position scratch;
  if (!position)
    position = &scratch;
  position->line = offset / 2;
  if (!BUG || offset)
    position->column = offset % 2;
  return position->column == 0; // uninit
}

int main(void) {
  struct position known = {0, 0};
  sink(locate(input(), &known));
  sink(locate(input(), 0)); // uninit
  return 0;
}
