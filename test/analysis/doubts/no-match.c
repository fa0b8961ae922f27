// A loop is expected to reach the round that it acts on, however late that is.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
int late_round(void) {
  int found;
  for (int i = 0; i < 1000; i++)
    if (i * i == 490000)
      found = i;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'found' {{.*}}-unproven]
  return found;
}
// CHECK: note: unproven: this needs the loop to end without finding what it
// looks for
