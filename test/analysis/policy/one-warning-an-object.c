// A read that several callers get wrong is reported for each of their
// objects.
//
// RUN: %check | %expect
static int get(const int *p) {
  // CHECK-COUNT-2: :[[@LINE+1]]:{{[0-9]+}}: warning: '*p'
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
