/* Definite without the last free(); with it, only unproven. */
#include "case.h"
#include <stdlib.h>
void histogram(const unsigned char *data, int n) {
  int *h = BUG ? malloc(256 * sizeof *h) : calloc(256, sizeof *h);
  if (!h)
    return;
  for (int i = 0; i < n; i++)
    sink(h[data[i]]++); // uninit
  free(h);
}
#if __has_feature(memory_sanitizer) /* a library: the checker sees no caller   \
                                     */
int main(void) {
  unsigned char data[3] = {1, 2, 3};
  histogram(data, input());
  return 0;
}
#endif
