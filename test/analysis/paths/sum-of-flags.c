// A sum of flags is bounded without trying each combination of them.
//
// RUN: %check --level=all | count 0
int input(void);
void sink(int);

#define EACH(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8)
#define CHOOSE(n)                                                              \
  int flag##n = 0;                                                             \
  if (input())                                                                 \
    flag##n = 1;
#define ADD(n) +flag##n

void combinations(void) {
  int x;
  if (input())
    x = 1;
  EACH(CHOOSE)
  if (EACH(ADD) > 8)
    sink(x);
}
