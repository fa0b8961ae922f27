// A callee that ?: chooses is in the call graph, so what it writes is known to
// its callers' callers.
//
// RUN: %check | %expect
void sink(int);
static int ready;

#define NINE(code) code code code code code code code code code

static void prepare(void) { ready = 1; }
static void skip(void) {}

static void dispatch(int which) {
  NINE(NINE(sink(which);))
  (which ? prepare : skip)();
}

void run(int which, int early) {
  int value;
  if (early)
    value = 1;
  ready = 0;
  dispatch(which);
  if (ready)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-maybe]
    sink(value);
}
