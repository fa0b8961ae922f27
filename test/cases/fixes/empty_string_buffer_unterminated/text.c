#include "text.h"
#include <stddef.h>
#include <stdlib.h>

int text_init(struct text *t, size_t room) {
  t->data = malloc(room);
  if (!t->data)
    return -1;
  t->used = 0;
  t->room = room;
#if !BUG
  t->data[0] = '\0';
#endif
  return 0;
}

int text_add(struct text *t, char c) {
  if (t->used + 2 > t->room) {
    char *bigger = realloc(t->data, 2 * t->room);
    if (!bigger)
      return -1;
    t->data = bigger;
    t->room *= 2;
  }
  t->data[t->used++] = c;
  t->data[t->used] = '\0';
  return 0;
}
