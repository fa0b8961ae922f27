// Only so many combinations of flags are followed through one place.
//
// RUN: %check --stats --budget=100000 | %expect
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
// CHECK: {{ [1-9][0-9]* +}}paths-dropped
