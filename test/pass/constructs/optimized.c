// What is left in memory is still checked after the optimizer.
// RUN: %ir -g -O2 | %warns
// RUN: %ir -g %early-O2 | %opt -passes=mem2reg | %warns
struct pair {
  int a, b;
};
int next(void);
void use(int);

__attribute__((noinline)) void half(struct pair *p) { p->a = next(); }

__attribute__((noinline)) void show(struct pair *p) {
  use(p->a);
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'p->b'
  use(p->b);
}

void f(void) {
  struct pair p;
  half(&p);
  show(&p);
}
