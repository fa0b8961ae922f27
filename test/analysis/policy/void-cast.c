// A value that is thrown away is not used.
//
// RUN: %check --level=all | %expect
struct pair {
  int a, b;
};

int discard(void) {
  int x;
  struct pair p;
  (void)x;
  (void)p.a;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'p.b'
  return p.b;
}
