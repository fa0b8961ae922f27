// A write at an unknown index covers every element.
//
// RUN: %check --level=all --stats | %expect
int any_element(int i) {
  int a[4];
  a[i] = 1;
  return a[2];
}
// CHECK: {{ [1-9][0-9]* +}}index-writes-all
