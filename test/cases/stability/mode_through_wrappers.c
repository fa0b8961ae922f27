/* A constant mode reaches its test through four wrappers. */
#include "case.h"
#include <stdlib.h>
#include <string.h>
static void f0(int mode) {
  int v;
  if (mode > 0)
    v = input();
  sink(v); // uninit
}
static void f1(int mode) { f0(mode); }
static void f2(int mode) { f1(mode); }
static void f3(int mode) { f2(mode); }
static void f4(int mode) { f3(mode); }
int main(void) {
  f4(BUG ? 0 : 1);
  return 0;
}
