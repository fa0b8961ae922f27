// A cleanup that calls a function keeps its switch, on a temporary.
// RUN: %ir -g | dump-model - | FileCheck %s
// RUN: %ir -g %early-O2 | dump-model - | FileCheck %s
void release(int *);
int next(void);

// CHECK: local [[SLOT:\$[0-9]+]] size=4 scalar temporary
// CHECK: store.32 [[SLOT]], 1
// CHECK: call @release($held scalar pointer)
// CHECK: [[CHOICE:%[0-9]+]] = load.32 [[SLOT]]
// CHECK: switch.32 [[CHOICE]]
void guarded(void) {
  {
    __attribute__((cleanup(release))) int held = 0;
    if (next())
      return;
  }
  next();
}
