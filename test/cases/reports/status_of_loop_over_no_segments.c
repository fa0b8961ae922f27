/* A flush returns the status of its last segment, and there may be none. */
#include "case.h"
#include <errno.h>
#include <stddef.h>

struct segment {
  struct segment *next;
  int dirty;
};

static int write_segment(struct segment *s) {
  s->dirty = 0;
  return input() == 3 ? -EIO : 0;
}

static int flush(struct segment *list) {
  int status;
  for (struct segment *s = list; s; s = s->next) {
    if (!s->dirty)
      continue;
    status = write_segment(s);
    if (status)
      goto out;
  }
#if !BUG
  return 0;
#endif
out:
  return status; // uninit
}

int main(void) {
  struct segment b = {NULL, input() & 1}, a = {&b, input() & 1};
  sink(flush(&a)); // uninit
  return 0;
}
