// The pass in opt: it takes options, runs once, and leaves the IR alone.
// RUN: %ir -g > %t.bc
// RUN: %opt -S %t.bc -o %t.before
// RUN: %opt -load-pass-plugin %plugin -passes=unwritten -S %t.bc -o %t.after \
// RUN:   2>&1 | FileCheck %s --check-prefixes=DEFINITE,MAYBE
// RUN: diff %t.before %t.after
// RUN: %opt -load-pass-plugin %plugin -disable-output %t.bc \
// RUN:   -passes='unwritten<level=definite;color=never>,default<O1>' 2>&1 \
// RUN:   | FileCheck %s --check-prefix=DEFINITE --implicit-check-not=warning:
// RUN: not %opt -load-pass-plugin %plugin -disable-output %t.bc \
// RUN:   -passes='unwritten<levle=all>' 2>&1 | FileCheck %s --check-prefix=BAD
// BAD: error: unwritten: {{.*}}levle
int definite(void) {
  int x;
  // DEFINITE: opt.c:[[@LINE+1]]:10: warning: 'x' {{.*}} [unwritten-definite]
  return x;
}

int maybe(int n) {
  int y;
  if (n)
    y = 1;
  // MAYBE: opt.c:[[@LINE+1]]:10: warning: 'y' {{.*}} [unwritten-maybe]
  return y;
}
