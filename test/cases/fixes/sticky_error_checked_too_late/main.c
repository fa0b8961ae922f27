/* A stream records a failed read in a sticky flag, and the parser acts on the
 * value before it checks the flag. */
#include "case.h"
#include "stream.h"
#include <stdint.h>

static int read_chunk(struct stream *s) {
  uint16_t length;
  stream_read(s, &length, sizeof length);
#if !BUG
  if (s->error)
    return -1;
#endif
  if (length > 512) // uninit
    return -2;
  if (s->error)
    return -1;
  sink(length);
  return 0;
}

int main(void) {
  static const unsigned char file[] = {3, 0, 9};
  struct stream s = {file, input(), 0};
  return read_chunk(&s) != 0;
}
