// A write on a path that cannot lead to the read leaves the read definite.
//
// RUN: %check | %expect
int opposite(int flag) {
  int x;
  if (flag)
    x = 1;
  if (!flag)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x' is used {{.*}}-definite]
    return x;
  return 0;
}
