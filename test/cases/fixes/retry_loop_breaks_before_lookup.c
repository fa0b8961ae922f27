/* A grow-and-retry loop leaves on allocation failure before the lookup has set
 * its result pointer. */
#include "case.h"
#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct account {
  int id;
  char *name;
};

static int lookup(int id, struct account *a, char *buf, size_t size,
                  struct account **found) {
  *found = NULL;
  if (size < 32)
    return ERANGE;
  if (id == 0)
    return ENOENT;
  a->id = id;
  a->name = strcpy(buf, "guest");
  *found = a;
  return 0;
}

static void *grow(void *p, size_t size) {
  return input() ? realloc(p, size) : NULL;
}

int main(void) {
  struct account account, *found;
  char *buf = NULL;
  int id = input(), no_memory = 0;
  for (size_t size = 16;; size *= 2) {
    char *bigger = grow(buf, size);
    if (!bigger) {
#if !BUG
      found = NULL;
#endif
      no_memory = 1;
      break;
    }
    buf = bigger;
    if (lookup(id, &account, buf, size, &found) != ERANGE)
      break;
  }
  if (!found) { // uninit
    free(buf);
    return no_memory ? 2 : 1;
  }
  sink(found->id);
  free(buf);
  return 0;
}
