// Only so many conditions of one path are kept. The read is still reported.
//
// RUN: %check --stats | %expect
int input(void);
void sink(int);

#define FOUR(X, n) X(n##0) X(n##1) X(n##2) X(n##3)
#define SIXTEEN(X, n) FOUR(X, n##0) FOUR(X, n##1) FOUR(X, n##2) FOUR(X, n##3)
#define EACH(X) SIXTEEN(X, 0) SIXTEEN(X, 1) SIXTEEN(X, 2) SIXTEEN(X, 3)
#define CHOOSE(n) int value##n = input();
#define AND_ABOVE(n) &&value##n > key

void long_guard(void) {
  int x, key = input();
  EACH(CHOOSE)
  if (key > 0)
    x = 1;
  if (input() EACH(AND_ABOVE))
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x' {{.*}}-maybe]
    sink(x);
}
// CHECK: {{ [1-9][0-9]* +}}paths-dropped
