// Without debug information a variable can look like Clang's cleanup slot. Its
// unwritten read must stay.
// RUN: %ir | dump-model - | FileCheck %s
int next(void);

// CHECK: store.32 $0, 1
// CHECK: [[STATE:%[0-9]+]] = load.32 $0
// CHECK: switch.32 [[STATE]]
void run(void) {
  int state;
  if (next())
    state = 1;
  switch (state) {
  case 1:
    next();
  }
}
