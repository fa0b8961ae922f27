/* A search key needs only the fields that the comparison reads. */
#include "case.h"
#include <stdlib.h>

struct symbol {
  int section;
  int address;
  const char *name;
};

static const struct symbol table[] = {{1, 0, "start"}, {1, 2, "end"}};

static int compare(const void *left, const void *right) {
  const struct symbol *a = left, *b = right;
#if BUG
  if (a->section != b->section) // uninit
    return a->section - b->section;
#endif
  return a->address - b->address;
}

int main(void) {
  struct symbol key;
  key.address = input();
  sink(!bsearch(&key, table, 2, sizeof key, compare)); // uninit
  return 0;
}
