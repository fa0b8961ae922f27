/* An optional property keeps the variable untouched when absent, and the probe
 * tolerates absence without a default. */
#include "case.h"
#include "tree.h"
#include <errno.h>

static int probe(const struct node *node) {
  unsigned delay;
  int err = node_read_u32(node, "reset-delay", &delay);
  if (err && err != -ENOENT)
    return err;
#if !BUG
  if (err == -ENOENT)
    return 0;
#endif
  if (delay > 1000) // uninit
    return -EINVAL;
  sink(delay);
  return 0;
}

int main(void) {
  struct property list[] = {{"clock", 4, 24}, {"reset-delay", 2 * input(), 10}};
  struct node node = {list, input() ? 2 : 1};
  return probe(&node) != 0;
}
