// A function whose parameters or result cannot fit a call is not its target.
// RUN: %ir -g | print-memory --calls - | %expect
static int fitting(int x) { return 0; }
static int none(void) { return 0; }
static int two(int x, int y) { return 0; }
static int wide(long x) { return 0; }
static void silent(int x) {}
static int variadic(int x, ...) { return 0; }
int declared();
static void *const all[] = {fitting, none,     two,     wide,
                            silent,  variadic, declared};

// CHECK: call calls fitting variadic declared
int call(int i) { return ((int (*)(int))all[i])(i); }
