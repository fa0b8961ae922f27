/* A decoder is fed a byte at a time, and keeps its state between calls. */
#include "case.h"

struct decoder {
  enum { PLAIN, ESCAPED, HEX } state;
  int code;
};

static void feed(struct decoder *decoder, int byte) {
  switch (decoder->state) {
  case PLAIN:
    if (byte == 1)
      decoder->state = ESCAPED;
    break;
  case ESCAPED:
#if !BUG
    decoder->code = 0;
#endif
    decoder->state = byte == 2 ? HEX : PLAIN;
    break;
  case HEX:
    sink(decoder->code * 16 + byte); // uninit
    decoder->state = PLAIN;
    break;
  }
}

int main(void) {
  struct decoder decoder;
  decoder.state = PLAIN;
  for (int i = 0; i < 4; i++)
    feed(&decoder, input()); // uninit
  return 0;
}
