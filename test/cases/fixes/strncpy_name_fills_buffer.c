/* A bounded copy leaves no terminator when the name is as long as the bound. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct entry {
  char name[12];
  int mode;
};

static unsigned hash_name(const char *p) {
  unsigned hash = 0;
  while (*p) // uninit
    hash = hash * 31 + *p++;
  return hash;
}

static struct entry *entry_new(const char *name) {
  struct entry *e = malloc(sizeof *e);
  if (!e)
    return NULL;
  strncpy(e->name, name, sizeof e->name - 1);
#if !BUG
  e->name[sizeof e->name - 1] = '\0';
#endif
  e->mode = 0644;
  return e;
}

int main(void) {
  struct entry *e = entry_new(input() ? "a-rather-long-name" : "short");
  if (!e)
    return 1;
  sink(hash_name(e->name));
  free(e);
  return 0;
}
