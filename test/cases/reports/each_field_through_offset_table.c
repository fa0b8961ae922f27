/* A table of offsets sets every member of a structure. */
#include "case.h"

#include <stddef.h>

struct limits {
  int files, procs, stack;
};

static const struct {
  size_t offset;
  int value;
} defaults[] = {
    {offsetof(struct limits, files), 64},
    {offsetof(struct limits, procs), 16},
#if !BUG
    {offsetof(struct limits, stack), 8},
#endif
};
static void load_defaults(struct limits *l) {
  for (size_t i = 0; i < sizeof defaults / sizeof *defaults; i++)
    *(int *)((char *)l + defaults[i].offset) = defaults[i].value;
}

int main(void) {
  struct limits l;
  load_defaults(&l);
  sink(l.files + l.procs);
  sink(l.stack); // uninit
  return 0;
}
