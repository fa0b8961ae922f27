/* Each step runs only while the status is still good. */
#include "case.h"

enum status { OK, TRUNCATED, INVALID };

static enum status read_field(unsigned *field) {
  int byte = input();
  if (byte == 0)
    return TRUNCATED;
  *field = byte;
  return OK;
}

int main(void) {
  unsigned width, height;
  enum status status = read_field(&width);
  if (status == OK)
    status = read_field(&height);
  if (status == OK && width > 2)
    status = INVALID;
#if BUG
  if (status != INVALID)
#else
  if (status == OK)
#endif
    sink(width * height); // uninit
  return 0;
}
