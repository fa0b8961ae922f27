/* A wrapper maps an unsupported operation to success and leaves the size
 * unset. */
#include "case.h"
#include "label.h"

int main(void) {
  int size;
  if (label_size(input(), &size))
    return 1;
  if (size > 0) // uninit
    sink(1);
  return 0;
}
