// A loop over the program's own data is expected to run. One over input is not.
//
// RUN: %check | %expect
// RUN: %check --level=all | %expect --check-prefixes=CHECK,ALL
int input(void);

int over_input(void) {
  int last, count = input();
  for (int i = 0; i < count; i++)
    last = i;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'last' {{.*}}-maybe]
  return last;
}

int over_data(int count) {
  int last;
  for (int i = 0; i < count; i++)
    last = i;
  // ALL: :[[@LINE+1]]:{{[0-9]+}}: warning: 'last' {{.*}}-unproven]
  return last;
}
// ALL: note: unproven: this needs the loop to run no times
