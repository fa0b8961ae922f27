/* A view frees its storage only if a flag says that it has any. */
#include "case.h"
#include <stdlib.h>

struct view {
  unsigned owns : 1;
  unsigned dirty : 1;
  char *storage;
};

static void view_open(struct view *view, int copy) {
  view->dirty = 0;
  view->owns = BUG;
  if (copy) {
    view->storage = malloc(8);
    view->owns = 1;
  }
}

static void view_close(struct view *view) {
  if (view->owns)
    free(view->storage); // uninit
}

int main(void) {
  struct view view;
  view_open(&view, input());
  sink(view.dirty);
  view_close(&view); // uninit
  return 0;
}
