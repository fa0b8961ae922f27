/* A helper negates its code, so a code already negative comes out positive. */
#include "case.h"
#include "errors.h"

int main(void) {
  unsigned length;
  if (decode_length(input(), &length) < 0)
    return 1;
  sink(length); // uninit
  return 0;
}
