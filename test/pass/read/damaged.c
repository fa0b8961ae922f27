// Bitcode with a byte changed is read or refused, though LLVM crashes on some.
// What a crash leaves is never freed, which a sanitizer would report.
// UNSUPPORTED: sanitizers
// RUN: %clang --target=x86_64-linux-gnu -g -fdebug-compilation-dir=. -c \
// RUN:   -emit-llvm -x c - -o %t.bc < %s
// RUN: %python %S/../Inputs/damage.py %t.bc 40 dump-model --spell -
struct pair {
  int a, b : 3;
};

int f(struct pair *p, int n) {
  int sum;
  while (n--)
    sum += p[n].b;
  return sum;
}
