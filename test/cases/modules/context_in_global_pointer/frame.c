#include "frame.h"

struct frame *current_frame;

void enter_frame(struct frame *frame) {
  frame->depth = 1;
#if !BUG
  frame->handled = 0;
#endif
  current_frame = frame;
}

void raise_event(void) {
  if (!current_frame->handled) // uninit
    current_frame->handled = current_frame->depth;
}
