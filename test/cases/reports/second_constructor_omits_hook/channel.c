#include "channel.h"
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

static void release_fd(struct channel *c) { sink(c->fd); }

struct channel *channel_from_fd(int fd) {
  struct channel *c = malloc(sizeof *c);
  if (!c)
    return NULL;
  c->fd = fd;
  c->on_close = release_fd;
  return c;
}

struct channel *channel_from_text(const char *text) {
  struct channel *c = malloc(sizeof *c);
  if (!c)
    return NULL;
  c->text = text;
#if !BUG
  c->on_close = NULL;
#endif
  return c;
}

void channel_free(struct channel *c) {
  if (c->on_close) // uninit
    c->on_close(c);
  free(c);
}
