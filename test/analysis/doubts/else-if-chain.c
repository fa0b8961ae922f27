// A chain of `else if` on one value is doubted like a switch.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
int chain(int kind) {
  int size;
  if (kind == 1)
    size = 8;
  else if (kind == 2)
    size = 16;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'size' {{.*}}-unproven]
  return size;
}
// CHECK: note: unproven: this needs a value that none of the cases handles
