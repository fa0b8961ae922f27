// An atomic load, store or exchange of a struct only moves its bytes.
// RUN: %ir -g | dump-model - | FileCheck %s
#include <stdatomic.h>
struct state {
  char kind;
  short count;
};

// CHECK-LABEL: function @copy
// CHECK: load.32 {{.*}} moves-bytes ; [[@LINE+4]]:
// CHECK: load.32 {{.*}} moves-bytes volatile ; [[@LINE+4]]:
// CHECK: load.32 {{.*}} moves-bytes ; [[@LINE+4]]:
void copy(_Atomic struct state *shared, struct state s) {
  atomic_store(shared, s);
  s = *shared;
  atomic_exchange(shared, s);
}

// CHECK-LABEL: function @scalar
// CHECK-NOT: moves-bytes
void scalar(_Atomic int *shared, struct state *s, int *value) {
  *shared = *value;
  *value = *shared;
  atomic_exchange(shared, s->count);
}
