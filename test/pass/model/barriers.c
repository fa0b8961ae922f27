// An empty assembly statement gives back the inputs that are tied to outputs.
// RUN: %ir | dump-model --promote - | FileCheck %s

// CHECK-LABEL: function @one
// CHECK-NOT: call
// CHECK: return.32 #0
int one(int x) {
  __asm__("" : "+r"(x));
  return x;
}

// CHECK-LABEL: function @two
// CHECK: call.64 ?(#0 scalar, #1 scalar)
// CHECK: sub.32 #1, #0
int two(int x, int y) {
  __asm__ volatile("" : "+r"(x), "+r"(y) : : "memory");
  return y - x;
}

// CHECK-LABEL: function @changed
// CHECK: return.32 %0
int changed(int x) {
  __asm__("incl %0" : "+r"(x));
  return x;
}
