// Hints to the optimizer vanish, or have the value that they have at -O0.
// RUN: %ir -g %early-O2 | dump-model - | FileCheck %s
void use(long);
_Noreturn void die(void);
__attribute__((pure)) int peek(int *);

// CHECK-LABEL: @hints
// CHECK:      [[N:%[0-9]+]] = load.64 $n
// CHECK-NEXT: call @use([[N]] scalar)
// CHECK:      call @use(-1 scalar)
// CHECK:      call @use(0 scalar)
// CHECK:      [[BIG:%[0-9]+]] = slt.1 3, %
// CHECK-NEXT: assume [[BIG]]
// CHECK:      call.32 @peek({{.*}}) pure
void hints(long n, int *p) {
  use(__builtin_expect(n, 1));
  use(__builtin_object_size(p, 0));
  use(__builtin_object_size(p, 2));
  __builtin_assume(n > 3);
  __builtin_prefetch(p);
  use(peek(p));
}

// CHECK-LABEL: @checked
// CHECK:      [[SUM:%[0-9]+]] = add.32 [[A:%[0-9]+]], 1
// CHECK-NEXT: opaque.1 [[A]], 1
// CHECK:      store.32 {{.*}}, [[SUM]]
// CHECK:      opaque.32
int checked(int a, int *sum) {
  return __builtin_add_overflow(a, 1, sum) + __builtin_popcount(a);
}

// CHECK-LABEL: @ends
// CHECK:      b1:
// CHECK-NEXT: unreachable
// CHECK:      call @die()
// CHECK-NEXT: unreachable
void ends(int n) {
  if (n)
    __builtin_trap();
  die();
}
