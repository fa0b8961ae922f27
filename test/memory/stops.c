// Whether a function returns follows from its callees, with no attribute.
// RUN: %ir -g | print-memory --effects - | %expect
void exit(int);
void longjmp(void *, int);

// CHECK-DAG: die: does-not-return may-stop writes-nothing
void die(void) { exit(1); }
// CHECK-DAG: check: may-stop writes-nothing
void check(int ok) { ok ? (void)0 : die(); }
// CHECK-DAG: throw: does-not-return may-stop may-long-jump writes-nothing
void throw(void *where) { longjmp(where, 1); }
// CHECK-DAG: fail: does-not-return may-stop writes-nothing
static void (*const handler)(void) = die;
void fail(int k) { (k ? handler : die)(); }
// CHECK-DAG: replaceable: may-stop writes-nothing
__attribute__((weak)) void replaceable(void) { die(); }
// CHECK-DAG: plain: writes-nothing
int plain(int n) { return n ? plain(n - 1) : 0; }
