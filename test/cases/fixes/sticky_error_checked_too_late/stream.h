#include <stddef.h>

struct stream {
  const unsigned char *next;
  size_t left;
  int error;
};

void stream_read(struct stream *s, void *to, size_t size);
