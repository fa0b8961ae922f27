/* A decoder writes three outputs only when it returns true. */
#include "case.h"
#include <stdbool.h>
#include <string.h>

struct stream {
  const unsigned char *data;
  size_t left;
};

static size_t pull(struct stream *s, void *out, size_t size) {
  if (size > s->left)
    size = s->left;
  memcpy(out, s->data, size);
  s->data += size;
  s->left -= size;
  return size;
}

static bool read_header(struct stream *s, int *last, int *type, int *size) {
  unsigned char raw[2];
  if (pull(s, raw, 2) != 2)
    return false;
  *last = raw[0] >> 7;
  *type = raw[0] & 127;
  *size = raw[1];
  return true;
}

int main(void) {
  static const unsigned char bytes[] = {1, 0, 2, 0, 0x83, 0};
  struct stream s = {bytes, 2 * (input() & 3)};
  for (;;) {
    int last, type, size;
#if BUG
    if (!read_header(&s, &last, &type, &size) && s.left)
#else
    if (!read_header(&s, &last, &type, &size))
#endif
      return 1;
    sink(type + size + last); // uninit
    if (last)
      return 0;
  }
}
