/* A request that fails validation goes to the common release function, which
 * unlinks a node that was never linked. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

struct link {
  struct link *next, *prev;
};

struct request {
  int size;
  struct link node;
};

static struct link pending = {&pending, &pending};

static void link_add(struct link *n, struct link *head) {
  n->next = head->next;
  n->prev = head;
  head->next->prev = n;
  head->next = n;
}

static void link_remove(struct link *n) {
  n->next->prev = n->prev; // uninit
  n->prev->next = n->next;
}

static void request_release(struct request *r) {
  link_remove(&r->node);
  free(r);
}

static struct request *submit(int size) {
  struct request *r = malloc(sizeof *r);
  if (!r)
    return NULL;
  r->size = size;
  if (size == 0) {
#if BUG
    request_release(r);
#else
    free(r);
#endif
    return NULL;
  }
  link_add(&r->node, &pending);
  return r;
}

int main(void) {
  struct request *r = submit(input());
  if (!r)
    return 1;
  sink(r->size);
  request_release(r);
  return 0;
}
