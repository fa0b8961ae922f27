// The classical problems as opt's printers.
// RUN: %ir -g > %t.bc
// RUN: %opt -load-pass-plugin %plugin -disable-output %t.bc \
// RUN:   -passes='print<unwritten-live-variables>' 2>&1 | FileCheck %s
// RUN: not %opt -load-pass-plugin %plugin -disable-output %t.bc \
// RUN:   -passes='print<unwritten-nonsense>' 2>&1 \
// RUN:   | FileCheck %s --check-prefix=BAD
// BAD: error: unwritten: {{.*}}nonsense
int f(void) {
  int needed = 1;
  // CHECK: [[@LINE+1]]{{.*}}needed
  return needed;
}
