// A write at a loop counter's index covers the counter's range, and no more.
// Once data can end the loop early, what it leaves out is unproven.
//
// RUN: %check --level=all | %expect
int is_last(int);

int part(void) {
  int a[8];
  for (int i = 0; i < 6; i++)
    a[i] = i;
  if (a[5])
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a[6]' {{.*}}-definite]
    return a[6];
  return 0;
}

int ends_early(void) {
  int a[8];
  for (int i = 0; i < 6; i++) {
    a[i] = i;
    if (is_last(i))
      break;
  }
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a[5]' {{.*}}-unproven]
  if (a[5])
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a[6]' {{.*}}-unproven]
    return a[6];
  return 0;
}
