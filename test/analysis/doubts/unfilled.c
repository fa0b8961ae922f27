// The program's data is expected to tell which elements are filled.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
struct table {
  int wanted[8], chosen;
};

int pick(const struct table *t) {
  int slots[8];
  for (int i = 0; i < 8; i++)
    if (t->wanted[i])
      slots[i] = i;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'slots{{.*}}-unproven]
  return slots[t->chosen];
}
// CHECK: note: unproven: this needs the program's data to lead to an element
