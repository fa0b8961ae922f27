#include "pool.h"

void server_parse(struct server *s, int option) {
  s->port = 80;
  switch (option) {
  case 0:
    s->weight = 10;
    break;
  case 1:
    s->port = 443;
#if BUG
    break;
#endif
  default:
    s->weight = 1;
  }
}

int by_weight(const struct server *a, const struct server *b) {
  if (a->weight > b->weight) // uninit
    return 1;
  return 0;
}

int pick(const struct server *s, int n,
         int (*better)(const struct server *, const struct server *)) {
  int best = 0;
  for (int i = 1; i < n; i++)
    if (better(&s[i], &s[best]))
      best = i;
  return best;
}
