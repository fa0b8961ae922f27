// A read is definite if no path writes it first, and maybe if some path does.
//
// RUN: %check | %expect --check-prefixes=CHECK,MAYBE
// RUN: %check --level=definite | %expect
int never(int flag) {
  int x;
  if (flag)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x' is used {{.*}}-definite]
    return x;
  x = 1;
  return x;
}

int sometimes(int flag) {
  int y;
  if (flag)
    y = 1;
  // MAYBE: :[[@LINE+1]]:{{[0-9]+}}: warning: 'y' may be used {{.*}}-maybe]
  return y;
}
