/* A caller sets the member before a helper finds the object again. */
#include "case.h"
#include <stdlib.h>

struct cursor {
  int row, goal;
};
struct pane {
  struct cursor *cursor;
};
static struct pane panes[2];

static void open_pane(struct pane *pane) {
  struct cursor *cursor = malloc(sizeof *cursor);
  if (!cursor)
    abort();
  cursor->row = 0;
  pane->cursor = cursor;
}

static void move(const struct pane *pane) {
  if (pane->cursor->goal) // uninit
    sink(pane->cursor->row);
}

static void on_key(const struct pane *pane) {
#if !BUG
  pane->cursor->goal = input();
#endif
  move(pane);
}

int main(void) {
  for (int i = 0; i < 2; i++)
    open_pane(&panes[i]);
  on_key(&panes[input() % 2]);
  return 0;
}
