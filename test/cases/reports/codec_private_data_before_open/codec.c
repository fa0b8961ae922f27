#include "codec.h"
#include "case.h"
#include <stdlib.h>

struct state {
  int threads;
};

struct codec {
  int opened;
  struct state *priv;
};

struct codec *codec_alloc(void) {
  struct codec *c = calloc(1, sizeof *c);
  if (!c)
    return NULL;
  c->priv = malloc(sizeof *c->priv);
  if (!c->priv) {
    free(c);
    return NULL;
  }
  return c;
}

void codec_open(struct codec *c, int threads) {
  c->priv->threads = threads;
  c->opened = 1;
}

void codec_free(struct codec *c) {
#if BUG
  if (c->priv)
#else
  if (c->opened)
#endif
    sink(c->priv->threads); // uninit
  free(c->priv);
  free(c);
}
