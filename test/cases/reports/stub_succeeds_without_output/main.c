/* The stub for a feature that is compiled out claims success and writes
 * nothing. */
#include "case.h"
#include "label.h"

static void audit(int inode) {
  unsigned label;
  if (label_of(inode, &label) != 0)
    return;
  sink(label); // uninit
}

int main(void) {
  for (int inode = input(); inode < 4; inode++)
    audit(inode);
  return 0;
}
