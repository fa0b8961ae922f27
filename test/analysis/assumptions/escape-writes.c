// An object that unknown code can reach through a global counts as written.
//
// RUN: %check --level=all --stats | %expect
int *slot;
void unknown(void);

int published(void) {
  int x;
  slot = &x;
  unknown();
  return x;
}
// CHECK: {{ [1-9][0-9]* +}}escape-writes
