#include <stddef.h>

struct text {
  char *data;
  size_t used, room;
};

int text_init(struct text *t, size_t room);
int text_add(struct text *t, char c);
