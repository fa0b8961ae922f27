/* A shared constructor is passed a tag, and only circles have a radius. */
#include "case.h"
#include <stdlib.h>

enum { POINT, CIRCLE };
struct shape {
  int kind, radius;
};
static struct shape *scene[2];

static struct shape *shape_new(int kind) {
  struct shape *shape = malloc(sizeof *shape);
  if (!shape)
    abort();
  shape->kind = kind;
  return shape;
}

static void add_point(int slot) { scene[slot] = shape_new(POINT); }

static void add_circle(int slot) {
  struct shape *shape = shape_new(CIRCLE);
  shape->radius = 2;
  scene[slot] = shape;
}

static void draw(const struct shape *shape) {
  if (BUG || shape->kind == CIRCLE)
    sink(shape->radius); // uninit
}

int main(void) {
  add_point(0);
  add_circle(1);
  draw(scene[input() % 2]);
  return 0;
}
