/* A binary heap reads only the slots below its size. */
#include "case.h"
#include "heap.h"

int main(void) {
  struct heap h;
  h.size = 0;
  for (int n = input(); n > 0; n--)
    heap_push(&h, input());
#if !BUG
  if (h.size > 0)
#endif
    sink(heap_top(&h));
  return 0;
}
