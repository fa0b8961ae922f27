// One early return that leaves two members unwritten gets one default warning.
//
// RUN: %check | %expect
// RUN: %check --level=all | %expect --check-prefixes=CHECK,ALL
struct point {
  int x, y;
};
int input(void);
void sink(int);

static void locate(struct point *p) {
  if (input())
    return;
  p->x = 1;
  p->y = 2;
}

void show(void) {
  struct point p;
  locate(&p);
  if (input())
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'p.x' {{.*}}-maybe]
    sink(p.x);
  else
    // ALL: :[[@LINE+1]]:{{[0-9]+}}: warning: 'p.y' {{.*}}-unproven]
    sink(p.y);
}
// ALL: note: unproven: another warning has the same cause
