// Reading one function at a time gives the same model as reading them all.
// RUN: %ir -g > %t.bc
// RUN: dump-model %t.bc > %t.whole
// RUN: dump-model --compiled %t.bc | diff %t.whole -
// RUN: FileCheck %s < %t.whole
enum side { LEFT, RIGHT };
enum side earlier(void) { return LEFT; }
enum side later(void);

// CHECK: at 8 size=8: ?
// CHECK-COUNT-2: covers-enum
int f(int n) {
  static void *labels[] = {&&one, &&two};
  goto *labels[n];
one:
  switch (earlier()) {
  case LEFT:
  case RIGHT:
    return 1;
  }
two:
  switch (later()) {
  case LEFT:
  case RIGHT:
    return 2;
  }
  return 0;
}

enum side later(void) { return RIGHT; }
