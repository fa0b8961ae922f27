// The conditions for writing and reading a heap object are expected to agree.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
#include <stdlib.h>

struct node {
  int kind, weight;
};

void sink(int);

int weigh(int weighted, int wants_weight) {
  struct node *n = malloc(sizeof *n);
  if (!n)
    return -1;
  n->kind = 0;
  if (weighted)
    n->weight = 1;
  if (wants_weight)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'n->weight' {{.*}}-unproven]
    sink(n->weight);
  return 0;
}
// CHECK: note: unproven: this needs the condition to be unrelated
