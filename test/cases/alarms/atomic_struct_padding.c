/* False definite: only padding is unwritten. */
#include "case.h"
#include <stdatomic.h>
struct state {
  char kind;
  short count;
};
static _Atomic struct state shared;
int main(void) {
  struct state s;
  s.kind = 1;
#if BUG
  sink(s.count); // uninit
#endif
  s.count = 2;
  atomic_store(&shared, s);
  return 0;
}
