/* A format probe compares a signature without checking how much of it was read.
 */
#include "case.h"
#include <stddef.h>
#include <stdio.h>
#include <string.h>

enum format { UNKNOWN, LITTLE, BIG };

static enum format probe(FILE *f) {
  unsigned char magic[4];
  size_t got = fread(magic, 1, sizeof magic, f);
  if (ferror(f))
    return UNKNOWN;
#if !BUG
  if (got < sizeof magic)
    return UNKNOWN;
#endif
  sink(got);
  if (memcmp(magic, "LL*\0", 4) == 0) // uninit
    return LITTLE;
  return got == 4 && magic[0] == 'B' ? BIG : UNKNOWN;
}

int main(void) {
  enum format format = probe(stdin);
  if (format == UNKNOWN)
    return 1;
  sink(format);
  return 0;
}
