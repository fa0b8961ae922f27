// Nothing uses these values. A read is still a finding if it is unwritten on
// every path, or goes through a pointer that may be.
//
// RUN: %check | %expect
int input(void);

void through_pointer(void) {
  int *p;
  int r;
  // CHECK: :[[@LINE+1]]:8: warning: 'p' is used uninitialized
  r = *p;
}

void through_pointer_on_one_path(int *q) {
  int *p;
  int r;
  if (input())
    p = q;
  // CHECK: :[[@LINE+1]]:7: warning: 'p' may be used uninitialized
  r = p[1];
}

void of_scalar(void) {
  int x;
  int r;
  // CHECK: :[[@LINE+1]]:7: warning: 'x' is used uninitialized
  r = x;
}

void of_element(void) {
  int a[5];
  int r;
  a[2] = 0;
  // CHECK: :[[@LINE+1]]:7: warning: 'a[3]' is used uninitialized
  r = a[3];
}

void incremented(void) {
  int x;
  // CHECK: :[[@LINE+1]]:4: warning: 'x' is used uninitialized
  x++;
}

void cast_to_void(void) {
  int x;
  (void)x;
}

void set_to_itself(void) { int x = x; }

void on_one_path(void) {
  int x;
  int r;
  if (input())
    x = 1;
  r = x;
}
