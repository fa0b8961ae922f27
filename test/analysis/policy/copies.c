// A copy is silent, and carries the unwritten bytes to their first use.
//
// RUN: %check --level=all | %expect
#include <string.h>

struct pair {
  int a, b;
};

static struct pair pass(struct pair p) { return p; }

int copies(int flag) {
  struct pair first, second, third, fourth;
  first.a = 1;
  second = first;
  memcpy(&third, &second, sizeof third);
  fourth = pass(third);
  if (flag)
    return fourth.a;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'fourth.b' {{.*}}-definite]
  return fourth.b;
}
