// A search that runs out of steps is counted and said, and its read is
// unproven.
//
// RUN: %check --stats | %expect --check-prefix=ENOUGH
// RUN: %check --stats --budget=1 | %expect --check-prefix=SHORT
// RUN: %check --level=all --budget=1 | %expect --check-prefix=ALL
int input(void);
void sink(int);

int undecided(void) {
  int x;
  if (input())
    x = 1;
  if (input())
    sink(1);
  if (input())
    sink(2);
  // ENOUGH: :[[@LINE+2]]:10: warning: 'x' {{.*}}-maybe]
  // ALL: :[[@LINE+1]]:10: warning: 'x' {{.*}}-unproven]
  return x;
}
// ALL: note: unproven: the search ran out of budget before it could decide
// SHORT: note: the step budget ran out for 1 search,
// SHORT: {{ 1 +}}budget-exhausted
// ENOUGH-NOT: step budget
// ENOUGH: {{ 0 +}}budget-exhausted
