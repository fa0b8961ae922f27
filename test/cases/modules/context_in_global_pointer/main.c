/* A frame on the stack is registered in a global, and read through it. */
#include "case.h"
#include "frame.h"

int main(void) {
  struct frame frame;
  enter_frame(&frame);
  if (input())
    raise_event(); // uninit
  current_frame = 0;
  return 0;
}
