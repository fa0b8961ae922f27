#include "stream.h"
#include <stddef.h>
#include <string.h>

void stream_read(struct stream *s, void *to, size_t size) {
  if (s->error || size > s->left) {
    s->error = 1;
    return;
  }
  memcpy(to, s->next, size);
  s->next += size;
  s->left -= size;
}
