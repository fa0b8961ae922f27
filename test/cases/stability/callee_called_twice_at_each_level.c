/* There are 512 chains of calls, but each function needs only one summary. */
#include "case.h"

static void f0(int *p) {
  if (input() || !BUG)
    *p = 1;
}
static void f1(int *p) {
  f0(p);
  f0(p);
}
static void f2(int *p) {
  f1(p);
  f1(p);
}
static void f3(int *p) {
  f2(p);
  f2(p);
}
static void f4(int *p) {
  f3(p);
  f3(p);
}
static void f5(int *p) {
  f4(p);
  f4(p);
}
static void f6(int *p) {
  f5(p);
  f5(p);
}
static void f7(int *p) {
  f6(p);
  f6(p);
}
static void f8(int *p) {
  f7(p);
  f7(p);
}
static void f9(int *p) {
  f8(p);
  f8(p);
}

int main(void) {
  int x;
  f9(&x);
  sink(x); // uninit
  return 0;
}
