/* A first switch rejects unknown kinds and fills what a second one reads. */
#include "case.h"

enum { HOST, LINK, BUFFER };
struct format {
  int rate, channels;
};
struct widget {
  int kind;
  struct format native;
};

static int prepare(const struct widget *w) {
  struct format reference;
  switch (w->kind) {
  case HOST:
    reference = w->native;
    break;
  case LINK:
    reference.rate = 48000;
#if !BUG
    reference.channels = 2;
#endif
    break;
  case BUFFER:
    break;
  default:
    return -22;
  }
  sink(w->kind);
  switch (w->kind) {
  case HOST:
  case LINK:
    sink(reference.rate + reference.channels); // uninit
    break;
  }
  return 0;
}

int main(void) {
  struct widget w = {input(), {44100, 1}};
  return prepare(&w);
}
