/* A decoder holds a high surrogate only in the state that expects the low
 * one. */
#include "case.h"
#include "utf16.h"

int main(void) {
  static const unsigned units[] = {0x41, 0xd800, 0xdc00, 0x20ac};
  struct decoder d;
  decoder_init(&d);
  for (int i = 0; i < 3; i++)
    if (decoder_feed(&d, units[input() & 3]))
      return 1;
  return 0;
}
