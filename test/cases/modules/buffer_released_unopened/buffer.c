#include "buffer.h"
#include <stdlib.h>

void buffer_init(struct buffer *buffer) { buffer->capacity = 0; }

int buffer_load(struct buffer *buffer, int name) {
#if !BUG
  buffer_init(buffer);
#endif
  if (name == 0)
    return -1;
  buffer->bytes = malloc(8);
  buffer->capacity = 8;
  return 0;
}

void buffer_release(struct buffer *buffer) {
  if (buffer->capacity) // uninit
    free(buffer->bytes);
}
