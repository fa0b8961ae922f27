/* A pointer holds a stack buffer or a heap block, and is written through. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

int main(void) {
  int small[2];
  int count = input();
  int *values = small;
  if (count < 1 || count > 100)
    return 0;
  if (count > 2) {
    values = calloc(count, sizeof *values);
    if (!values)
      return 1;
  }
#if !BUG
  memset(values, 0, count * sizeof *values);
#endif
  sink(values[0]); // uninit
  if (values != small)
    free(values);
  return 0;
}
