/* A wildcard test looks at the long form of an address though only the short
 * form was stored. */
#include "case.h"
#include <stdint.h>
#include <string.h>

struct address {
  int family;
  union {
    uint32_t v4;
    uint32_t v6[4];
  } u;
};

static int resolve(struct address *a, int kind) {
  if (kind == 0)
    return -1;
  if (kind == 1) {
    a->family = 4;
    a->u.v4 = 0;
    return 0;
  }
  a->family = 6;
  memset(a->u.v6, 0, sizeof a->u.v6);
  a->u.v6[3] = kind - 2;
  return 0;
}

static int is_wildcard(const struct address *a) {
#if !BUG
  if (a->family == 4)
    return a->u.v4 == 0;
#endif
  if (a->u.v6[0] || a->u.v6[1] || a->u.v6[2] || a->u.v6[3]) // uninit
    return 0;
  return 1;
}

int main(void) {
  struct address a;
  if (resolve(&a, input()) < 0)
    return 1;
  sink(is_wildcard(&a));
  return 0;
}
