/* A member is computed on first use. The flag that says so starts out wrong. */
#include "case.h"
#include <stdlib.h>

struct text {
  int has_width, width;
};
static struct text *lines[2];

static void add_line(int slot) {
  struct text *text = malloc(sizeof *text);
  if (!text)
    abort();
  text->has_width = BUG;
  lines[slot] = text;
}

static int is_wide(struct text *text) {
  if (!text->has_width) {
    text->width = input();
    text->has_width = 1;
  }
  return text->width != 0; // uninit
}

int main(void) {
  add_line(0);
  add_line(1);
  sink(is_wide(lines[input() % 2]));
  return 0;
}
