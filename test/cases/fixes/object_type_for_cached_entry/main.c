/* A lookup fills each requested output, except that its cached branch forgets
 * the type. */
#include "case.h"
#include "store.h"

int main(void) {
  int type;
  unsigned long size;
  struct request request = {&type, &size};
  if (object_info(input(), &request) < 0)
    return 1;
  if (type == BLOB) // uninit
    sink(size);
  return 0;
}
