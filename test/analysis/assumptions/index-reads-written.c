// A read at an unknown index gets a written element, if there is one.
//
// RUN: %check --level=all --stats | %expect
int any_element(int i) {
  int a[4];
  a[0] = 1;
  return a[i];
}
// CHECK: {{ [1-9][0-9]* +}}index-reads-written
