// Structs that travel in registers are moved, not used.
// RUN: %ir -g | dump-model - | FileCheck %s
// RUN: %ir | dump-model - | FileCheck %s
// RUN: %ir -g --target=aarch64-linux-gnu | dump-model - \
// RUN:   | FileCheck %s --check-prefix=ANY
// RUN: %ir -g --target=powerpc64-linux-gnu | dump-model - \
// RUN:   | FileCheck %s --check-prefix=ANY
struct odd {
  char bytes[3];
};
struct pair {
  long a;
  int b;
};
struct large {
  long words[8];
};
void take(struct odd, struct pair, struct large, int);
struct large make(void);

// CHECK-LABEL: @pass
// CHECK: load.24 {{.*}} moves-bytes
// CHECK: load.64 {{.*}} moves-bytes
// CHECK: load.32 {{.*}} moves-bytes
// CHECK: call @take(%{{[0-9]+}}, %{{[0-9]+}}, %{{[0-9]+}},
// CHECK-SAME: pointer byval 64, 7 scalar)
// CHECK: call @make(${{.*}} pointer sret 64)
// ANY: load.{{.*}} moves-bytes
// ANY: load.128 {{.*}} moves-bytes
// ANY: call @take(%{{[0-9]+}}, %{{[0-9]+}}, {{.*}}, 7 scalar)
void pass(struct odd *o, struct pair *p, struct large *l) {
  take(*o, *p, *l, 7);
  make();
}

// CHECK-LABEL: function @give external returns-aggregate
// CHECK: local {{.*}} size=3 result
// CHECK: load.24 {{.*}} moves-bytes
struct odd give(struct odd *o) {
  return *o;
}

// CHECK-LABEL: function @member external
// CHECK-NOT: {{returns-aggregate|moves-bytes|result}}
long member(void) {
  struct pair p;
  return p.a;
}
