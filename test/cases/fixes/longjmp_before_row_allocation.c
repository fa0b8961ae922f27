/* The error handler of a reader frees a buffer that is allocated only after the
 * first call that can jump to it. */
#include "case.h"
#include <setjmp.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct reader {
  jmp_buf on_error;
  unsigned char *row;
  int width;
};

static void read_header(struct reader *r) {
  r->width = input();
  if (r->width == 0)
    longjmp(r->on_error, 1);
}

static void read_row(struct reader *r) {
  if (!r->row || input() == 0)
    longjmp(r->on_error, 1);
  memset(r->row, 7, r->width);
}

static int load(struct reader *r) {
#if !BUG
  r->row = NULL;
#endif
  if (setjmp(r->on_error)) {
    free(r->row); // uninit
    return -1;
  }
  read_header(r);
  r->row = malloc(r->width);
  read_row(r);
  sink(r->row[0]);
  free(r->row);
  return 0;
}

int main(void) {
  struct reader r;
  return load(&r) != 0;
}
