#include "errors.h"

int decode_length(int byte, unsigned *length) {
  if (byte > 2)
    return set_error(BUG ? -22 : 22, "length too large");
  *length = byte;
  return 0;
}
