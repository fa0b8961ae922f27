// Whatever has unknown effects is a call of nothing known.
// RUN: %ir -g | dump-model - | FileCheck %s
int setjmp(void *);

// CHECK-LABEL: @assembly
// CHECK:      call.32 ?($memory scalar pointer, %{{[0-9]+}} scalar)
// CHECK:      call ?()
// CHECK-NEXT: jump b{{[0-9]+}} b{{[0-9]+}}
int assembly(int in) {
  int out, memory;
  __asm__("" : "=r"(out), "=m"(memory) : "r"(in));
  __asm__ goto("" : : : : away);
  return out;
away:
  return 0;
}

// CHECK-LABEL: function @variadic external variadic
// CHECK: call ?($list scalar pointer)
// CHECK-NOT: call
void variadic(int n, ...) {
  __builtin_va_list list;
  __builtin_va_start(list, n);
  __builtin_va_end(list);
}

// CHECK-LABEL: @atomics
// CHECK:      [[OLD:%[0-9]+]] = load.32 $counter volatile
// CHECK-NEXT: call.32 ?($counter scalar pointer, 1 scalar, [[OLD]] scalar)
// CHECK-NEXT: call.32 ?($counter scalar pointer, 2 scalar)
// CHECK:      call.32 @setjmp({{.*}}) returns-twice
void atomics(void) {
  int counter;
  __sync_fetch_and_add(&counter, 1);
  __sync_lock_test_and_set(&counter, 2);
  setjmp(&counter);
}
