/* A vector is allocated with room for a null sentinel that nobody stores. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

struct names {
  int count;
  const char *item[];
};

static struct names *names_new(int count) {
  struct names *v = malloc(sizeof *v + (count + 1) * sizeof v->item[0]);
  if (!v)
    return NULL;
  v->count = count;
  for (int i = 0; i < count; i++)
    v->item[i] = "arg";
#if !BUG
  v->item[count] = NULL;
#endif
  return v;
}

int main(void) {
  struct names *v = names_new(input());
  if (!v)
    return 1;
  for (const char **p = v->item; *p; p++) // uninit
    sink(**p);
  free(v);
  return 0;
}
