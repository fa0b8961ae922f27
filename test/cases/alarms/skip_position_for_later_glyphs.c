/* A position is computed on the first step and whenever a flag asks again. */
#include "case.h"
#include <stdbool.h>

static void draw_run(int glyphs) {
  int x, y;
#if BUG
  bool keep_position = true;
#else
  bool keep_position = false;
#endif
  for (int i = 0; i < glyphs; i++) {
    if (!keep_position) {
      x = 8 * i;
      y = 12;
    }
    sink(x + y); // uninit
    keep_position = input() == 1;
  }
}

int main(void) {
  int glyphs = input();
  draw_run(glyphs);
  return 0;
}
