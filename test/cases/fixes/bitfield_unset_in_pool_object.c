/* A buffer header comes from an allocator that does not clear it, and one flag
 * bit is never assigned. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct buffer {
  const char *pos, *last;
  unsigned in_memory : 1, flush : 1, final : 1;
};

static void *pool_alloc(size_t size) { return malloc(size); }

void *pool_calloc(size_t size) {
  void *p = pool_alloc(size);
  if (p)
    memset(p, 0, size);
  return p;
}

static void output(const struct buffer *b) {
  if (b->in_memory)
    sink(b->last - b->pos);
  if (b->final || b->flush) // uninit
    sink(0);
}

static int send_text(const char *text, int final) {
#if BUG
  struct buffer *b = pool_alloc(sizeof *b);
#else
  struct buffer *b = pool_calloc(sizeof *b);
#endif
  if (!b)
    return -1;
  b->pos = text;
  b->last = text + strlen(text);
  b->in_memory = 1;
  b->final = final;
  output(b);
  free(b);
  return 0;
}

int main(void) { return send_text("ok", input() == 0); }
