// The search of a loop ends with no path dropped, also when a later branch
// tests the loop's bound. So it can prove that no round comes before the read.
//
// RUN: %check | %expect
int last_of(const int *items, int count) {
  int last;
  for (int i = 0; i < count; i++)
    last = items[i];
  if (count <= 0)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'last' {{.*}}-definite]
    return last;
  return 0;
}

int last_or_zero(const int *items, int count) {
  int last;
  for (int i = 0; i < count; i++)
    last = items[i];
  if (count > 0)
    return last;
  return 0;
}
