/* The status comes back through one pointer, and the value through another. */
#include "case.h"

struct error {
  int code;
};
static struct error overflow = {34};

static void parse_size(int digits, long *size, struct error **error) {
  if (digits > 2) {
    *error = &overflow;
    return;
  }
#if BUG
  if (digits == 0)
    return;
#endif
  *size = digits * 10L;
}

int main(void) {
  struct error *error = 0;
  long size;
  parse_size(input(), &size, &error);
  if (error)
    return error->code;
  sink(size); // uninit
  return 0;
}
