/* Expression nodes record their height only when they have operands, and a
 * parent reads it from a leaf. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

struct expr {
  int op, height;
  struct expr *left, *right;
};

static struct expr *expr_new(int op, struct expr *left, struct expr *right) {
  struct expr *e = malloc(sizeof *e);
  if (!e)
    exit(1);
  e->op = op;
  e->left = left;
  e->right = right;
#if !BUG
  e->height = 1;
#endif
  if (left) {
    if (left->height > 100) // uninit
      exit(2);
    e->height = left->height + 1;
  }
  return e;
}

static struct expr *parse(int depth) {
  if (depth == 0 || input() == 0)
    return expr_new('n', NULL, NULL);
  struct expr *left = parse(depth - 1);
  return expr_new('+', left, parse(depth - 1));
}

static void expr_free(struct expr *e) {
  if (!e)
    return;
  expr_free(e->left);
  expr_free(e->right);
  free(e);
}

int main(void) {
  struct expr *e = parse(2);
  sink(e->op);
  expr_free(e);
  return 0;
}
