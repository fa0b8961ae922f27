// What -ftrivial-auto-var-init adds is not the program's.
// RUN: %ir -g | dump-model - | grep -A99 ^function > %t
// RUN: %ir -g -ftrivial-auto-var-init=pattern | dump-model - \
// RUN:   | grep -A99 ^function | diff %t -
// RUN: FileCheck %s < %t
void use(void *, void *, void *);

// CHECK:      declare $number
// CHECK-NEXT: declare $pair
// CHECK-NEXT: declare $large
// CHECK-NEXT: call @use($number scalar pointer, $pair scalar pointer, $large
void f(void) {
  int number;
  struct {
    char a;
    long b;
  } pair;
  char large[400];
  use(&number, &pair, large);
}
