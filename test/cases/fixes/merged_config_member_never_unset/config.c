#include "config.h"
#include <stddef.h>
#include <stdlib.h>

#define MERGE(to, from, fallback)                                              \
  if ((to) == UNSET)                                                           \
  (to) = (from) == UNSET ? (fallback) : (from)
struct config *config_create(void) {
  struct config *c = malloc(sizeof *c);
  if (!c)
    return NULL;
  c->timeout = UNSET;
#if !BUG
  c->retries = UNSET;
#endif
  return c;
}

void config_merge(struct config *child, const struct config *parent) {
  MERGE(child->timeout, parent->timeout, 60);
  MERGE(child->retries, parent->retries, 1); // uninit
}
