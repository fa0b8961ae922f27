// One bad caller makes a read definite, though another caller is right.
//
// RUN: %check | %expect
static int twice(const int *p) {
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: '*p' is used {{.*}}-definite]
  return *p * 2;
}

int good(void) {
  int set = 1;
  return twice(&set);
}

int bad(void) {
  // CHECK: :[[@LINE+1]]:7: note: 'unset' is declared here
  int unset;
  return twice(&unset);
}
