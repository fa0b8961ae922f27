/* One of two producers fills a ring slot without setting its flags, which
 * decide whether later writes may merge. */
#include "case.h"
#include <stdlib.h>

enum { CAN_MERGE = 1, SLOTS = 4 };

struct slot {
  const char *page;
  unsigned length, flags;
};

struct ring {
  struct slot *slots;
  unsigned head;
};

static void push_owned(struct ring *r, const char *page, unsigned length) {
  struct slot *s = &r->slots[r->head++ % SLOTS];
  s->page = page;
  s->length = length;
  s->flags = CAN_MERGE;
}

static void push_shared(struct ring *r, const char *page, unsigned length) {
  struct slot *s = &r->slots[r->head++ % SLOTS];
  s->page = page;
  s->length = length;
#if !BUG
  s->flags = 0;
#endif
}

static void append(struct ring *r, const char *data, unsigned length) {
  if (r->head) {
    struct slot *last = &r->slots[(r->head - 1) % SLOTS];
    if (last->flags & CAN_MERGE) { // uninit
      last->length += length;
      return;
    }
  }
  push_owned(r, data, length);
}

int main(void) {
  struct ring r = {malloc(SLOTS * sizeof(struct slot)), 0};
  if (!r.slots)
    return 1;
  if (input())
    push_shared(&r, "cached", 6);
  else
    push_owned(&r, "fresh", 5);
  append(&r, "more", 4);
  sink(r.head);
  free(r.slots);
  return 0;
}
