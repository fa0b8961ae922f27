/* The unset field is in an object that another heap object owns. */
#include "case.h"
#include <stdlib.h>

struct window {
  int size;
  int filled;
};
struct codec {
  struct window *window;
};

static int codec_open(struct codec **result) {
  struct codec *codec = calloc(1, sizeof *codec);
  if (!codec)
    return -1;
  codec->window = malloc(sizeof *codec->window);
  if (!codec->window) {
    free(codec);
    return -1;
  }
  codec->window->size = 64;
#if !BUG
  codec->window->filled = 0;
#endif
  *result = codec;
  return 0;
}

static int codec_room(const struct codec *codec) {
  return codec->window->size - codec->window->filled; // uninit
}

int main(void) {
  struct codec *codec;
  if (codec_open(&codec) < 0)
    return 1;
  sink(codec_room(codec)); // uninit
  free(codec->window);
  free(codec);
  return 0;
}
