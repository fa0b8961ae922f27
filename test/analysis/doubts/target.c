// Which of a member's functions goes with a call is up to the program's data.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
struct driver {
  void (*query)(int *);
};

static void answer(int *out) { *out = 1; }
static void ignore(int *out) {}
void set_up_full(struct driver *d) { d->query = answer; }
void set_up_stub(struct driver *d) { d->query = ignore; }

int ask(struct driver *d) {
  int value;
  d->query(&value);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-unproven]
  return value;
}
// CHECK: note: unproven: this needs the pointer to have one particular target
