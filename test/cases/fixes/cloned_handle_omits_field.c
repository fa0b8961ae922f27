/* A handle is duplicated member by member, and the copy omits a member that was
 * added later. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct handle {
  char *url;
  int timeout, follow, redirects_left;
};

static struct handle *handle_dup(const struct handle *from) {
  struct handle *to = malloc(sizeof *to);
  if (!to)
    return NULL;
  to->url = strdup(from->url);
  if (!to->url) {
    free(to);
    return NULL;
  }
  to->timeout = from->timeout;
  to->follow = from->follow;
#if !BUG
  to->redirects_left = from->redirects_left;
#endif
  return to;
}

static int perform(struct handle *h) {
  while (input() == 3 && h->follow) {
    if (h->redirects_left-- == 0) // uninit
      return -1;
  }
  sink(h->timeout);
  return 0;
}

int main(void) {
  struct handle first = {"/index", 30, input(), 2};
  struct handle *second = handle_dup(&first);
  if (!second)
    return 1;
  int ret = perform(second);
  free(second->url);
  free(second);
  return ret != 0;
}
