// An object that is partly written is followed through any number of callers.
//
// RUN: %check --level=all | %expect
#include <stdlib.h>

struct node {
  int set, unset;
};

static struct node *make0(void) {
  struct node *n = malloc(sizeof *n);
  if (!n)
    abort();
  n->set = 1;
  return n;
}

#define WRAP(outer, inner)                                                     \
  static struct node *outer(void) { return inner(); }
#define WRAP4(outer, inner)                                                    \
  WRAP(outer##a, inner)                                                        \
  WRAP(outer##b, outer##a) WRAP(outer##c, outer##b) WRAP(outer, outer##c)
WRAP4(make4, make0)
WRAP4(make8, make4)
WRAP4(make12, make8)
WRAP4(make16, make12)

// CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}unset'
int far(void) { return make16()->unset; }

int near(void) {
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}unset'
  return make0()->unset;
}
