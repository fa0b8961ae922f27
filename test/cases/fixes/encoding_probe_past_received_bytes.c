/* An encoding sniffer examines four bytes of a chunk that may be shorter. */
#include "case.h"
#include <stddef.h>
#include <string.h>

enum encoding { NONE, UTF8, UTF16, UTF32 };

static enum encoding sniff(const unsigned char *p, size_t size) {
  if (size < 2)
    return NONE;
  if (p[0] == 0xff && p[1] == 0xfe) {
#if !BUG
    if (size < 4)
      return UTF16;
#endif
    if (p[2] == 0 && p[3] == 0) // uninit
      return UTF32;
    return UTF16;
  }
  return UTF8;
}

static size_t fetch(unsigned char *to, size_t room) {
  static const unsigned char document[] = {0xff, 0xfe, '<', 0, 'a', 0};
  size_t size = 2 * input();
  if (size > room)
    size = room;
  memcpy(to, document, size);
  return size;
}

int main(void) {
  unsigned char start[4];
  size_t size = fetch(start, sizeof start);
  sink(sniff(start, size));
  return 0;
}
