/* Two switches fall through from the same count: one loads lanes, the other
 * uses them. */
#include "case.h"

static void scale(const int *in, int count) {
  int a, b, c;
  switch (count) {
  case 3:
    c = in[2];
  /* fall through */
  case 2:
    b = in[1];
#if BUG
    break;
#endif
  /* fall through */
  case 1:
    a = in[0];
  }
  switch (count) {
  case 3:
    sink(c);
  /* fall through */
  case 2:
    sink(b);
  /* fall through */
  case 1:
    sink(a); // uninit
  }
}

int main(void) {
  static const int in[] = {4, 5, 6};
  scale(in, input());
  return 0;
}
