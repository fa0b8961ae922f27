/* A tree search returns 1 for a missing key, and the caller tests only for
 * errors. */
#include "case.h"
#include "tree.h"

int main(void) {
  struct item item;
  int status = tree_search(input(), &item);
  if (status < 0)
    return 1;
#if !BUG
  if (status > 0)
    return 0;
#endif
  sink(item.size); // uninit
  return 0;
}
