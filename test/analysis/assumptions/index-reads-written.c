// A read at an unknown index is expected to get a written element. The path on
// which it does not is unproven.
//
// RUN: %check | count 0
// RUN: %check --level=all --stats | %expect
int any_element(int i) {
  int a[4];
  a[0] = 1;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a[{{.*}}-unproven]
  return a[i];
}
// CHECK: {{ [1-9][0-9]* +}}index-reads-written
