// Only the first use of a variable is reported, and nothing computed from it.
// Another variable is another cause.
//
// RUN: %check | %expect
void sink(int);

void repeated(void) {
  int x, y;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x'
  int sum = x + 1;
  sink(sum);
  sink(x);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'y'
  sink(y);
  sink(y);
}
