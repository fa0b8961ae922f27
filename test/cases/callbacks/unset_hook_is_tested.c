/* An optional hook in a struct on the stack is tested before it is called. */
#include "case.h"
#include <stddef.h>

struct options {
  int level;
  void (*progress)(long done);
};

static void options_default(struct options *options) {
  options->level = 6;
#if !BUG
  options->progress = NULL;
#endif
}

static void pack(const struct options *options) {
  sink(options->level);
  if (options->progress) // uninit
    options->progress(100);
}

int main(void) {
  struct options options;
  options_default(&options);
  if (input())
    options.progress = sink;
  pack(&options); // uninit
  return 0;
}
