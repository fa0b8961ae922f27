/* A slot's payload is read only when its separate state byte says that it is
 * live. */
#include "case.h"
#include <string.h>

enum { EMPTY, LIVE, RESERVED };

struct map {
  unsigned char state[4];
  int value[4];
};

static void put(struct map *m, int k, int v) {
  m->value[k & 3] = v;
  m->state[k & 3] = LIVE;
}

int main(void) {
  struct map m;
  memset(m.state, EMPTY, sizeof m.state);
  m.state[0] = RESERVED;
  put(&m, input(), 7);
  for (int i = 0; i < 4; i++) {
#if BUG
    if (m.state[i] == EMPTY)
#else
    if (m.state[i] != LIVE)
#endif
      continue;
    sink(m.value[i]); // uninit
  }
  return 0;
}
