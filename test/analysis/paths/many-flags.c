// Among many variables whose write and read have one guard, each is decided,
// and only the real bug is reported.
//
// RUN: %check --level=all --stats | %expect
int input(void);
void sink(int);

#define FOUR(X, n) X(n##0) X(n##1) X(n##2) X(n##3)
#define SIXTEEN(X, n) FOUR(X, n##0) FOUR(X, n##1) FOUR(X, n##2) FOUR(X, n##3)
#define EACH(X) SIXTEEN(X, 0) SIXTEEN(X, 1) SIXTEEN(X, 2) SIXTEEN(X, 3)
#define WRITE(n)                                                               \
  int x##n, flag##n = input();                                                 \
  if (flag##n)                                                                 \
    x##n = input();
#define READ(n)                                                                \
  if (flag##n)                                                                 \
    sink(x##n);

int main(void) {
  int last;
  if (input())
    last = 1;
  EACH(WRITE)
  EACH(READ)
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'last' {{.*}}-maybe]
  return last;
}
// CHECK: {{ 0 +}}undecided
