// Nori's example: a * b is available after the call, though p changes a.
// RUN: %unwritten solve --problem=available-expressions %s | FileCheck %s
// RUN: %unwritten solve --problem=available-expressions --algorithm=naive %s | FileCheck %s --check-prefix=NAIVE
void read_ints(int *, int *);
int a, b, t;

// CHECK: p entry: {}
// CHECK: p exit: {}
void p(void) {
  if (a == 0)
    return;
  a = a - 1;
  p();
  t = a * b;
}

int main(void) {
  read_ints(&a, &b);
  t = a * b;
  // CHECK: :[[@LINE+1]]: main: {a * b}
  p();
  // CHECK: :[[@LINE+2]]: main: {a * b}
  // NAIVE: :[[@LINE+1]]: main: {}
  t = a * b;
  return t;
}
