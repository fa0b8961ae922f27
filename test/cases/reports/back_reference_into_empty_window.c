/* A decompressor accepts a distance that reaches before the first output byte.
 */
#include "case.h"

struct window {
  unsigned char bytes[16];
  unsigned head;
};

static void put(struct window *w, int byte) { w->bytes[w->head++ & 15] = byte; }

static int copy_match(struct window *w, unsigned distance) {
#if BUG
  if (distance == 0 || distance > sizeof w->bytes)
    return -1;
#else
  if (distance == 0 || distance > w->head)
    return -1;
#endif
  put(w, w->bytes[(w->head - distance) & 15]); // uninit
  return 0;
}

int main(void) {
  struct window w;
  w.head = 0;
  put(&w, 'a');
  put(&w, 'b');
  sink(copy_match(&w, input()));
  return 0;
}
