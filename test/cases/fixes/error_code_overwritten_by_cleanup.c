/* The status of a failed read is replaced by that of the following close, so
 * the caller trusts the output. */
#include "case.h"
#include <errno.h>

struct flash {
  int open;
};

struct header {
  unsigned magic, size;
};

static int flash_read(struct flash *f, struct header *h) {
  if (!f->open || input() == 0)
    return -EIO;
  h->magic = 0x96f3;
  h->size = 4096;
  return 0;
}

static int flash_close(struct flash *f) {
  f->open = 0;
  return input() == 3 ? -EBUSY : 0;
}

static int load_header(struct header *h) {
  struct flash f = {1};
  int rc = flash_read(&f, h);
#if BUG
  rc = flash_close(&f);
#else
  int closed = flash_close(&f);
  if (rc == 0)
    rc = closed;
#endif
  return rc;
}

int main(void) {
  struct header h;
  if (load_header(&h) != 0)
    return 1;
  if (h.magic != 0x96f3) // uninit
    return 2;
  sink(h.size);
  return 0;
}
