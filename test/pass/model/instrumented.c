// Sanitizers' checks add no calls that would make an address escape, and the
// other instrumentation is taken as it is.
// RUN: %ir -g -fsanitize=undefined -fno-sanitize-link-runtime | dump-model - \
// RUN:   | FileCheck %s --implicit-check-not='call @__ubsan'
// RUN: %ir -g -fsanitize=address | dump-model - | FileCheck %s
// RUN: %ir -g -fprofile-instr-generate | dump-model - | FileCheck %s
// RUN: %ir -g -fsanitize-coverage=trace-pc,trace-cmp -fexceptions \
// RUN:   | dump-model - | FileCheck %s
void use(int *);

// CHECK: function @f external
// CHECK: call @use(
int f(int *p, int i) {
  int a[4];
  use(a);
  return a[i] + *p;
}
