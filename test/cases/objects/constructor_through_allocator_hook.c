/* A stream's state comes from an allocator that is stored in the stream. */
#include "case.h"
#include <stdlib.h>

struct state {
  int mode;
  unsigned pending;
};
struct stream {
  void *(*allocate)(unsigned count, unsigned size);
  struct state *state;
};

static void *default_allocate(unsigned count, unsigned size) {
  return malloc((size_t)count * size);
}

static void stream_reset(struct stream *stream) {
  stream->state->mode = 1;
#if !BUG
  stream->state->pending = 0;
#endif
}

static int stream_init(struct stream *stream) {
  if (!stream->allocate)
    stream->allocate = default_allocate;
  stream->state = stream->allocate(1, sizeof *stream->state);
  if (!stream->state)
    return -4;
  stream_reset(stream);
  return 0;
}

static void stream_flush(const struct stream *stream) {
  if (stream->state->mode && stream->state->pending) // uninit
    sink(1);
}

int main(void) {
  struct stream stream = {NULL, NULL};
  if (stream_init(&stream))
    return 1;
  stream_flush(&stream); // uninit
  free(stream.state);
  return 0;
}
