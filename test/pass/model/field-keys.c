// A field's key does not depend on the number that LLVM gives a namesake.
// RUN: %ir -g | dump-model - | FileCheck %s

// CHECK: store.32 {{.*}}, 1 key=[[KEY:[0-9a-f]+]]
// CHECK: store.32 {{.*}}, 2 key=[[KEY]]
// CHECK-NOT: key=[[KEY]]
#define STORE(tag, number)                                                     \
  {                                                                            \
    struct tag {                                                               \
      int a, b;                                                                \
    } s;                                                                       \
    s.b = number;                                                              \
  }
void f(void) {
  STORE(same, 1);
  STORE(same, 2);
  STORE(other, 3);
}
