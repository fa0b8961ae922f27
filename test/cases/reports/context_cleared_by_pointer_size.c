/* A stream's reset clears only as many bytes as a pointer has. */
#include "case.h"
#include <stddef.h>
#include <string.h>

struct stream {
  const char *next;
  long total;
  int state, bits;
};

static void stream_reset(struct stream *s) {
#if BUG
  size_t size = sizeof s;
#else
  size_t size = sizeof *s;
#endif
  memset(s, 0, size);
}

static int stream_feed(struct stream *s, const char *text) {
  s->next = text;
  if (s->state != 0) // uninit
    return -1;
  s->total += strlen(text);
  return 0;
}

int main(void) {
  struct stream s;
  stream_reset(&s);
  sink(stream_feed(&s, "abc"));
  return 0;
}
