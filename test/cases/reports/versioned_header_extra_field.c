/* A field that exists from the third format version on is read for the
 * second. */
#include "case.h"

struct header {
  int version, size, checksum;
};

static int read_header(struct header *h) {
  h->version = input();
  if (h->version < 1)
    return -1;
  h->size = input();
  if (h->version >= 3)
    h->checksum = input();
  return 0;
}

static int intact(const struct header *h) {
#if BUG
  if (h->version < 2)
#else
  if (h->version < 3)
#endif
    return 1;
  if (h->checksum != h->size) // uninit
    return 0;
  return 1;
}

int main(void) {
  struct header h;
  if (read_header(&h))
    return 1;
  sink(intact(&h));
  return 0;
}
