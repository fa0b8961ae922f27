// RUN: %ir -g | dump-model - | FileCheck %s
int open_it(void) { return 0; }
int same(void) __attribute__((alias("open_it")));
// CHECK: alias @same external of @open_it

// CHECK:      global @table external 'table' size=48 constant
// CHECK-NEXT: at 0 size=4: 7
// CHECK-NEXT: at 8 size=8: @open_it
// CHECK-NEXT: at 40 size=8: @numbers+12
// CHECK-NEXT: global @numbers weak 'numbers' size=2000 abridged
// CHECK-NEXT: global @text external 'text' size=8 constant "abc"
// CHECK-NEXT: global @ratio external 'ratio' size=4
// CHECK-NEXT: at 0 size=4: -1065353216
// CHECK-NEXT: global @count.calls internal 'calls' size=8
// CHECK-NEXT: at 0 size=8: 4294967296
extern int numbers[];
const struct {
  int id;
  int (*open)(void);
  int *cursor;
} table[] = {{7, open_it, 0}, {0, 0, &numbers[3]}};
__attribute__((weak)) int numbers[500] = {[0 ... 499] = 1};
const char text[8] = "abc";
float ratio = -1;

// CHECK: call.32 @open_it(1 scalar)
long count(void) {
  static long calls = 1L << 32;
  return ((int (*)(int))open_it)(1) + calls;
}
