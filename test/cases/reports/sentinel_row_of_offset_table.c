/* An offset table needs one entry past the last item for the final length. */
#include "case.h"
#include <stdlib.h>

static int *build_offsets(int count) {
  int *off = malloc((count + 1) * sizeof *off);
  if (!off)
    return NULL;
  int at = 0;
  for (int i = 0; i < count; i++) {
    off[i] = at;
    at += 3 + i;
  }
#if !BUG
  off[count] = at;
#endif
  return off;
}

int main(void) {
  int count = input() + 1;
  int *off = build_offsets(count);
  if (!off)
    return 1;
  for (int i = 0; i < count; i++)
    sink(off[i + 1] - off[i]); // uninit
  free(off);
  return 0;
}
