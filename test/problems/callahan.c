// Callahan's Figure 1: only X of SUBA is killed; U, V and Y are used.
// RUN: %unwritten summary %s | FileCheck %s --match-full-lines
// RUN: %unwritten graph --kind=summary %s | FileCheck %s --check-prefix=DOT
void print(float);

// CHECK: subb: mod={*u} ref={*u, *v} kill={} use={*u, *v}
// DOT: label="entry\n*u", peripheries=2, style=filled]
int subb(float *u, float *v) {
  int result = *u + *v;
  if (*u > *v)
    *u = *v;
  return result;
}

// CHECK: suba: mod={*x} ref={*x, *y} kill={*x} use={*y}
// DOT: label="entry\n*x", peripheries=2]
void suba(float *x, float *y) {
  int k;
  *x = 4.0;
  if (*x == 5.0)
    k = subb(x, y);
  k = *y + k + *x;
}

int main(void) {
  float a, b;
  suba(&a, &b);
  print(a);
}
