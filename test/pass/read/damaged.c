// Bitcode with a byte changed is read or refused, though LLVM crashes on some.
// RUN: %ir -g -fdebug-compilation-dir=. > %t.bc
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
