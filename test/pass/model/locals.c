// RUN: %ir -g | dump-model - | FileCheck %s
// RUN: %ir -g %early-O2 | dump-model - | FileCheck %s
void use(void *);

// CHECK-LABEL: @falls_off
// CHECK-NEXT: param.32 #0 'n' scalar
// CHECK-NEXT: local $0 size=4 scalar result
// CHECK-NEXT: local $n size=4 scalar param
// CHECK-NOT:  declare
// CHECK:      [[RESULT:%[0-9]+]] = load.32 $0
// CHECK-NEXT: return.32 [[RESULT]]
int falls_off(int n) {
  if (n)
    return 1;
}

// CHECK-LABEL: @variable
// CHECK-NEXT: local $x size=4 scalar ; [[@LINE+2]]:7
int variable(void) {
  int x;
  return x;
}

// CHECK-LABEL: @blocks
// CHECK:      [[SIZE:%[0-9]+]] = mul.64 %{{[0-9]+}}, 4
// CHECK-NEXT: alloca.64 [[SIZE]]
// CHECK-NOT:  call ?
// CHECK:      alloca.64 16
// CHECK-NOT:  call ?
void blocks(long n) {
  int vla[n];
  use(vla);
  use(__builtin_alloca(16));
}
