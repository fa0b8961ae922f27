/* A field exists from version 2 on and is consulted only from version 3 on. */
#include "case.h"

struct header {
  int version, flags;
};

static int read_word(void) { return input(); }

static void load(const struct header *h) {
  int extension;
  int version = h->version;
  if (version >= 2)
    extension = read_word();
  sink(h->flags);
#if BUG
  if (version > 0)
#else
  if (version > 2)
#endif
    sink(extension); // uninit
}

int main(void) {
  struct header h = {input(), 0};
  load(&h);
  return 0;
}
