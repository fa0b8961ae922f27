/* Two constructors share an allocator, and one skips a field. */
#include "case.h"
#include <stdlib.h>

struct source {
  int descriptor;
  int pushed_back;
};

static struct source *source_allocate(void) {
  return malloc(sizeof(struct source));
}

static struct source *from_file(int descriptor) {
  struct source *source = source_allocate();
  if (source)
    *source = (struct source){.descriptor = descriptor};
  return source;
}

static struct source *from_memory(void) {
  struct source *source = source_allocate();
  if (!source)
    return NULL;
  source->descriptor = -1;
#if !BUG
  source->pushed_back = 0;
#endif
  return source;
}

int main(void) {
  struct source *source = input() ? from_file(0) : from_memory();
  if (!source)
    return 1;
  sink(source->pushed_back); // uninit
  free(source);
  return 0;
}
