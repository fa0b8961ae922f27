/* A base constructor allocates the subclass's size and sets only the base. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

struct widget {
  int references;
  int visible;
};
struct slider {
  struct widget base;
  int position;
};

static struct widget *widget_new(size_t size) {
  struct widget *widget = malloc(size);
  if (!widget)
    exit(1);
  memset(widget, 0, BUG ? sizeof *widget : size);
  widget->references = 1;
  return widget;
}

int main(void) {
  struct slider *slider = (struct slider *)widget_new(sizeof *slider);
  sink(slider->base.visible);
  sink(slider->position); // uninit
  free(slider);
  return 0;
}
