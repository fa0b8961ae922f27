#include "cipher.h"
#include <stdlib.h>

struct stream {
  int *schedule;
};

static int stream_key(struct context *c, int key) {
  struct stream *s = c->data;
  s->schedule = malloc(sizeof *s->schedule);
  if (!s->schedule)
    return -1;
  *s->schedule = key;
  return 0;
}

static void stream_cleanup(struct context *c) {
  struct stream *s = c->data;
  free(s->schedule); // uninit
}

const struct cipher stream_cipher = {sizeof(struct stream), stream_key,
                                     stream_cleanup};

int context_select(struct context *c, const struct cipher *cipher) {
  c->cipher = cipher;
#if BUG
  c->data = malloc(cipher->data_size);
#else
  c->data = calloc(1, cipher->data_size);
#endif
  return c->data ? 0 : -1;
}

void context_cleanup(struct context *c) {
  c->cipher->cleanup(c);
  free(c->data);
}
