// A count that skips a loop is zero, though one that skips an `if` is not.
//
// RUN: %check --level=all | %expect
int input(void);

int loop(void) {
  int last, count = input();
  for (int i = 0; i < count; i++)
    last = i;
  return count ? last : 0;
}

int branch(void) {
  int last, count = input();
  if (0 < count)
    last = 0;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'last'
  return count ? last : 0;
}
