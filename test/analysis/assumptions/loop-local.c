// Only debug information tells that a local begins again in each round.
//
// RUN: %check | %expect
// RUN: %clang -w -c -emit-llvm -o %t.bc %s
// RUN: %check-files %t.bc | count 0
void sink(int);

void rounds(void) {
  for (int i = 0; i < 2; i++) {
    int x;
    if (i == 0)
      x = 1;
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x'
    sink(x);
  }
}
