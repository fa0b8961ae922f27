/* Two rows trade places, and each is written before it becomes the source. */
#include "case.h"

enum { W = 6 };

static void smooth(const int *src, int *dst) {
  dst[0] = src[0];
  for (int i = 1; i < W - 1; i++)
    dst[i] = (src[i - 1] + src[i + 1]) / 2;
#if !BUG
  dst[W - 1] = src[W - 1];
#endif
}

int main(void) {
  int a[W], b[W], *cur = a, *next = b;
  for (int i = 0; i < W; i++)
    a[i] = i * i;
  if (input()) {
    smooth(cur, next);
    int *t = cur;
    cur = next;
    next = t;
  }
  for (int i = 0; i < W; i++)
    sink(cur[i]); // uninit
  return 0;
}
