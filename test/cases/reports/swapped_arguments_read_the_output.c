/* A rectangle is copied with source and destination the wrong way round. */
#include "case.h"

struct box {
  int left, right;
};

static void clip_copy(struct box *to, const struct box *from) {
  to->left = from->left < 0 ? 0 : from->left; // uninit
  to->right = to->left + 80;
}

struct view {
  struct box damage;
  int dirty;
};

static void repaint(struct view *view) {
  struct box area;
  if (!view->dirty)
    return;
#if BUG
  clip_copy(&view->damage, &area);
#else
  clip_copy(&area, &view->damage);
  sink(area.right);
#endif
  view->dirty = 0;
}

int main(void) {
  struct view view = {{input() - 1, 9}, input()};
  repaint(&view);
  return 0;
}
