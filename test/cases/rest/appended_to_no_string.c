/* A string that may be null is grown by a wrapper, and then appended to. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

static void *grow(void *block, size_t size) {
  block = realloc(block, size);
  if (!block)
    abort();
  return block;
}

void append(char **text, const char *more) {
  size_t length = *text ? strlen(*text) : 0;
  *text = grow(*text, length + strlen(more) + 1);
#if !BUG
  (*text)[length] = 0;
#endif
  sink((long)strlen(*text)); // uninit
  strcat(*text, more);
}

static void (*volatile add)(char **, const char *) = append;

int main(void) {
  static char *texts[2];
  add(&texts[input() % 2], "a");
  return 0;
}
