/* An allocator's care for a size of 0 does not show that a list may be empty.
 */
#include "case.h"
#include <stdlib.h>
static void *allocate(size_t size) {
  void *block = malloc(size ? size : sizeof(long));
  if (!block)
    abort();
  return block;
}
void first_key(const long *keys, size_t count) {
  long *copy = allocate(count * sizeof *copy);
  for (size_t i = 0; i < (BUG ? count - input() : count); i++)
    copy[i] = keys[i];
  sink(copy[0]); // uninit
  free(copy);
}
int main(void) {
  static const long keys[] = {3, 5, 8};
  first_key(keys, 3);
  return 0;
}
