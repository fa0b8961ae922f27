/* A header is whole only if fread returns the full count. */
#include "case.h"
#include <stdio.h>

struct header {
  unsigned magic;
  unsigned length;
};

static int read_header(FILE *file, struct header *header) {
  size_t got = fread(header, 1, sizeof *header, file);
#if BUG
  return got > sizeof *header ? -1 : 0;
#else
  return got != sizeof *header ? -1 : 0;
#endif
}

int main(void) {
  struct header header;
  FILE *file = fopen(input() ? "/dev/zero" : "/dev/null", "rb");
  if (!file)
    return 1;
  if (read_header(file, &header) == 0)
    sink(header.length); // uninit
  fclose(file);
  return 0;
}
