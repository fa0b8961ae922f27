// A sum does not wrap around.
//
// RUN: %check --level=all | %expect
int input(void);

int sums(void) {
  int x, y, n = input();
  if (n < 0)
    return 0;
  if (n + 1 > 0)
    x = 1;
  if (n + 1 > 1)
    y = 1;
  if (x)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'y'
    return y;
  return 0;
}
