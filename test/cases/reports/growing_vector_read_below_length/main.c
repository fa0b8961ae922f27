/* A vector grows with realloc, and only the elements below its length are read.
 */
#include "case.h"
#include "vector.h"
#include <stdlib.h>

int main(void) {
  struct vector v = {0, 0, 0};
  for (int n = input(); n > 0; n--)
    if (vector_push(&v, n))
      break;
#if BUG
  int end = v.capacity;
#else
  int end = v.length;
#endif
  for (int i = 0; i < end; i++)
    sink(v.item[i]); // uninit
  free(v.item);
  return 0;
}
