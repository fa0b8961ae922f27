/* A variadic getter writes its output only for tags that are present, and the
 * caller ignores its result. */
#include "case.h"
#include <stdarg.h>

enum { TAG_WIDTH, TAG_ROWS };

struct directory {
  unsigned present, width, rows;
};

static int get_field(const struct directory *d, int tag, ...) {
  va_list ap;
  if (!(d->present & 1u << tag))
    return 0;
  va_start(ap, tag);
  *va_arg(ap, unsigned *) = tag == TAG_WIDTH ? d->width : d->rows;
  va_end(ap);
  return 1;
}

static int copy_strips(const struct directory *d) {
  unsigned width, rows;
  if (!get_field(d, TAG_WIDTH, &width))
    return -1;
#if BUG
  get_field(d, TAG_ROWS, &rows);
#else
  if (!get_field(d, TAG_ROWS, &rows))
    return -1;
#endif
  sink(rows); // uninit
  sink(width);
  return 0;
}

int main(void) {
  struct directory d = {input(), 640, 8};
  return copy_strips(&d) != 0;
}
