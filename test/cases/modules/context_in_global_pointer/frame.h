struct frame {
  int depth;
  int handled;
};
extern struct frame *current_frame;
void enter_frame(struct frame *frame);
void raise_event(void);
