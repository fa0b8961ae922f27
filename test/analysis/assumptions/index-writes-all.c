// A write at an unknown index is expected to cover the element that is read.
// The path on which it does not is unproven.
//
// RUN: %check | count 0
// RUN: %check --level=all --stats | %expect
int any_element(int i) {
  int a[4];
  a[i] = 1;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a[{{.*}}-unproven]
  return a[2];
}
// CHECK: {{ [1-9][0-9]* +}}index-writes-all
