/* A big-number addition reads the shorter operand up to the longer one's
 * length. */
#include "case.h"

struct number {
  int top;
  unsigned limb[4];
};

static void number_set(struct number *n, int limbs) {
  n->top = limbs;
  for (int i = 0; i < limbs; i++)
    n->limb[i] = 5 + i;
}

static void number_add(const struct number *a, const struct number *b) {
  int top = a->top > b->top ? a->top : b->top;
  for (int i = 0; i < top; i++) {
    long sum = i < a->top ? a->limb[i] : 0;
#if !BUG
    if (i >= b->top) {
      sink(sum);
      continue;
    }
#endif
    sink(sum + b->limb[i]); // uninit
  }
}

int main(void) {
  struct number a, b;
  number_set(&a, 1 + (input() & 3));
  number_set(&b, 1 + (input() & 3));
  number_add(&a, &b);
  return 0;
}
