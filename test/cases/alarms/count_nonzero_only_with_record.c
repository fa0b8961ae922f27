/* A length is nonzero only on the path that also filled a record. */
#include "case.h"

struct extent {
  long start, end;
};

static void flush(int dirty, int forced) {
  struct extent extent;
  long length = 0;
  if (dirty > 0) {
    extent.start = 4096;
    extent.end = extent.start + 512 * dirty;
    length = extent.end - extent.start;
  }
#if BUG
  if (length || forced)
#else
  if (length && forced)
#endif
    sink(extent.start); // uninit
}

int main(void) {
  int dirty = input();
  flush(dirty, input());
  return 0;
}
