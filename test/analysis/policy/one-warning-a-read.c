// A read that several callers get wrong is reported once.
//
// RUN: %check | %expect
static int get(const int *p) {
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: '*p'
  return *p;
}

int first(void) {
  int a;
  return get(&a);
}

int second(void) {
  int b;
  return get(&b);
}
