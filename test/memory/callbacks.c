// Functions pass through parameters and results, also those of indirect calls.
// RUN: %ir -g | print-memory --calls - | %expect
typedef int action(void);
static int a(void) { return 1; }
static int b(void) { return 2; }

// CHECK-DAG: inner calls a (sole)
static int inner(action *f) { return f(); }
// CHECK-DAG: middle calls inner (sole)
static int middle(int (*next)(action *), action *f) { return next(f); }
static int outer(action *f) { return middle(inner, f); }
int wrapped(void) { return outer(a); }

static action *choose(int k) { return k ? a : b; }
// CHECK-DAG: returned calls a b
int returned(int k) { return choose(k)(); }

static void fetch(action **out) { *out = b; }
// CHECK-DAG: fetched calls b (sole)
int fetched(void) {
  action *f;
  fetch(&f);
  return f();
}
