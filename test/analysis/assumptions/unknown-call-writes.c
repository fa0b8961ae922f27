// A function with no body writes through its pointers.
//
// RUN: %check --level=all --stats | %expect
void inspect(int *);

int inspected(int flag) {
  int x;
  if (flag)
    inspect(&x);
  return flag ? x : 0;
}
// CHECK: {{ [1-9][0-9]* +}}unknown-call-writes
