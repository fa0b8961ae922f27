// RUN: %ir -g | dump-model - | FileCheck %s
typedef int quad __attribute__((vector_size(16)));

// CHECK:      [[OLD:%[0-9]+]] = load.128 $v moves-bytes
// CHECK-NEXT: insert.128 [[OLD]], 5, 32 key=64
// CHECK:      extract.32 %{{[0-9]+}}, 128 key=32
// CHECK:      opaque.128
// CHECK-NOT:  unset
quad f(int n) {
  quad v;
  v[2] = 5;
  n = v[1];
  return v + n;
}
