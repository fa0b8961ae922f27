/* A constructor drops its reference on failure, and the destructor releases a
 * member that was not yet assigned. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

struct number {
  int refs;
  long value;
};

struct range {
  struct number *start, *step;
};

static struct number *number_new(long value) {
  struct number *n = input() ? malloc(sizeof *n) : NULL;
  if (n) {
    n->refs = 1;
    n->value = value;
  }
  return n;
}

static void number_drop(struct number *n) {
  if (n && --n->refs == 0)
    free(n);
}

static void range_free(struct range *r) {
  number_drop(r->start);
  number_drop(r->step); // uninit
  free(r);
}

static struct range *range_reversed(long last, long step) {
  struct range *r = malloc(sizeof *r);
  if (!r)
    return NULL;
#if !BUG
  r->start = r->step = NULL;
#endif
  if (!(r->start = number_new(last)))
    goto fail;
  if (!(r->step = number_new(-step)))
    goto fail;
  return r;
fail:
  range_free(r);
  return NULL;
}

int main(void) {
  struct range *r = range_reversed(9, 3);
  if (!r)
    return 1;
  sink(r->start->value + r->step->value);
  range_free(r);
  return 0;
}
