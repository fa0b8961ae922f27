/* An interpreter links a new frame into a global chain before it sets the line
 * number. */
#include "case.h"

struct frame {
  struct frame *caller;
  int line;
};
static struct frame *current;

static void traceback(void) {
  for (struct frame *f = current; f; f = f->caller)
    sink(f->line); // uninit
}

static int check_arity(int given) {
  if (given == 2)
    return 0;
  traceback();
  return -1;
}

static void call(int given) {
  struct frame frame;
  frame.caller = current;
#if !BUG
  frame.line = 1;
#endif
  current = &frame;
  if (check_arity(given) == 0) {
    frame.line = 2;
    traceback();
  }
  current = frame.caller;
}

int main(void) {
  call(input());
  return 0;
}
