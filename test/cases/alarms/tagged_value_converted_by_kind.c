/* A conversion fills the member that its tag names; the range check agrees. */
#include "case.h"

enum kind { INTEGER, REAL, EMPTY };
struct value {
  enum kind kind;
  union {
    long integer;
    double real;
  };
};

static struct value convert(int raw, enum kind kind) {
  struct value v;
  v.kind = kind;
  switch (kind) {
  case INTEGER:
    v.integer = raw;
    break;
  case REAL:
    v.real = raw;
    break;
  case EMPTY:
    break;
  }
  return v;
}

int main(void) {
  enum kind kind = (input() & 3) % 3;
  struct value v = convert(100 * input(), kind);
#if BUG
  if (v.kind != REAL)
#else
  if (v.kind == INTEGER)
#endif
    if (v.integer > 127) // uninit
      sink(1);
  return 0;
}
