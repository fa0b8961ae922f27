// A call between two tests of one condition is expected to leave it alone.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
struct session {
  int tracing;
};
void work(struct session *);

int traced(struct session *s) {
  int start;
  if (s->tracing)
    start = 1;
  work(s);
  if (s->tracing)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'start' {{.*}}-unproven]
    return start;
  return 0;
}
// CHECK: note: unproven: this needs a call to have changed the condition
