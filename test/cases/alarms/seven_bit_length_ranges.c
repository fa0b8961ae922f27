/* Three range tests cover every value of a seven-bit length field. */
#include "case.h"

static void parse_frame(const unsigned char *frame) {
  int short_length = frame[1] & 0x7f;
  int header_size;
#if BUG
  if (short_length < 125)
#else
  if (short_length < 126)
#endif
    header_size = 2;
  else if (short_length == 126)
    header_size = 4;
  else if (short_length == 127)
    header_size = 10;
  sink(header_size); // uninit
}

int main(void) {
  unsigned char frame[2] = {0x81, 124 + input()};
  parse_frame(frame);
  return 0;
}
