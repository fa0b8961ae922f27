// RUN: %ir -g | dump-model - | FileCheck %s
struct point {
  short x, y;
};
struct shape {
  int sides;
  struct point origin;
  char name[8];
  struct point corners[4];
  char extra[1];
} global;

// CHECK-LABEL: @members
void members(struct shape *s, long i) {
  // CHECK: offset.64 %{{[0-9]+}}, 0 key=4 ; [[@LINE+1]]
  s->sides = 1;
  // Steps through a struct member merge.
  // CHECK:      [[Y:%[0-9]+]] = offset.64 %{{[0-9]+}}, 6 key=2
  // CHECK-NEXT: store.16 [[Y]], 2 key=[[POINT_Y:[0-9a-f]+]]
  s->origin.y = 2;
  // An array member keeps its extent.
  // CHECK:      [[NAME:%[0-9]+]] = offset.64 %{{[0-9]+}}, 8 key=8
  // CHECK-NEXT: offset.64 [[NAME]], 3 ;
  s->name[3] = 3;
  // CHECK: index.64 %{{[0-9]+}}, %{{[0-9]+}}, 4 key=4
  // CHECK: store.16 %{{[0-9]+}}, 4 key=[[POINT_Y]]
  s->corners[i].y = 4;
  // A last array of one element may be longer.
  // CHECK: offset.64 %{{[0-9]+}}, 32 ;
  // CHECK: index.64 %{{[0-9]+}}, %{{[0-9]+}}, 1 ;
  s->extra[i] = 5;
  // CHECK: store.16 @global+26, 6 key=[[POINT_Y]]
  global.corners[2].y = 6;
  // CHECK: store.32 %{{[0-9]+}}, 7 key=[[SIDES:[0-9a-f]+]]
  // CHECK: store.32 @global, 8 key=[[SIDES]]
  s->sides = 7;
  global.sides = 8;
}
