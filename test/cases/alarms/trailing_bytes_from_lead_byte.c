/* A lead byte sets a code point and a count; count zero marks a bad lead. */
#include "case.h"

static int decode(const unsigned char *text) {
  unsigned point;
  int length;
  if (text[0] < 0x80) {
    length = 1;
    point = text[0];
  } else if ((text[0] & 0xe0) == 0xc0) {
    length = 2;
    point = text[0] & 0x1f;
  } else if ((text[0] & 0xf0) == 0xe0) {
    length = 3;
    point = text[0] & 0x0f;
  } else
    length = 0;
#if BUG
  if (length < 0)
#else
  if (length == 0)
#endif
    return -1;
  if (length > 1)
    for (int i = 1; i < length; i++)
      sink(text[i] & 0x3f);
  sink(point); // uninit
  return length;
}

int main(void) {
  unsigned char text[3] = {0x41 + 0x40 * input(), 0x80, 0x80};
  return decode(text);
}
