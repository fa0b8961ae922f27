// Without debug information, only the IR's own names are left.
// RUN: %ir -fno-discard-value-names | dump-model --spell - | FileCheck %s
// RUN: %ir | dump-model --spell - | FileCheck %s --check-prefix=BARE
struct pair {
  int a, b;
} global;

// CHECK:      param '*out'
// CHECK-NEXT: load 'local'
// CHECK-NEXT: load 'global'
// BARE:       param unnamed
// BARE-NEXT:  load unnamed
// BARE-NEXT:  load 'global'
int f(int *out) {
  int local;
  return local + global.b;
}
