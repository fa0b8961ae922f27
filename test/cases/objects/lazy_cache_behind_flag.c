/* A cached value is computed on first use, as a flag records. */
#include "case.h"
#include <stdlib.h>

struct text {
  int length;
  int has_hash;
  unsigned hash;
};

static struct text *text_new(int length) {
  struct text *text = malloc(sizeof *text);
  if (!text)
    abort();
  text->length = length;
  text->has_hash = BUG && length == 0;
  return text;
}

static unsigned text_hash(struct text *text) {
  if (!text->has_hash) {
    text->hash = 31U * text->length;
    text->has_hash = 1;
  }
  return text->hash; // uninit
}

int main(void) {
  struct text *text = text_new(input());
  sink(text_hash(text)); // uninit
  sink(text_hash(text));
  free(text);
  return 0;
}
