/* A chunk header parser must see a digit before it accepts an extension. */
#include "case.h"

struct chunk {
  int digits;
  long size;
};

static int parse(struct chunk *c, const char *p) {
  c->digits = 0;
  for (; *p; p++) {
    if (*p >= '0' && *p <= '9') {
      c->size = c->digits ? c->size * 16 + (*p - '0') : *p - '0';
      c->digits++;
    } else if (*p == ';') {
#if BUG
      return 0;
#else
      break;
#endif
    } else
      return -1;
  }
  return c->digits ? 0 : -1;
}

int main(void) {
  static const char *const lines[] = {"10", "4;a", ";a", "x"};
  struct chunk c;
  if (parse(&c, lines[input() & 3]))
    return 1;
  sink(c.size); // uninit
  return 0;
}
