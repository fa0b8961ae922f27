// Linear constants, on integers that wrap around as the target's do.
// RUN: %unwritten solve --problem=linear-constants %s -- --target=x86_64-linux-gnu >%t
// RUN: FileCheck %s --check-prefixes=CHECK,LONG64 <%t
// RUN: %unwritten solve --problem=linear-constants %s -- --target=i686-linux-gnu >%t
// RUN: FileCheck %s --check-prefixes=CHECK,LONG32 <%t
int input(void);

static int line(int x) { return 3 * x + 1; }
static long widen(signed char c) { return c; }

void each_call_has_its_own_value(void) {
  int a = line(2), b = line(a);
  long c = widen(200);
  // CHECK: :[[@LINE+1]]: {{.*}} exit: {a=7, b=22, c=-56}
}

void wrapping(void) {
  unsigned char c = 250;
  unsigned long n = 0xffffffff;
  c = c + 10;
  n = n + 1;
  // LONG64: :[[@LINE+2]]: wrapping exit: {c=4, n=4294967296}
  // LONG32: :[[@LINE+1]]: wrapping exit: {c=4, n=0}
}

void paths_that_differ_and_then_agree(void) {
  unsigned x = 1;
  if (input())
    x = 0x80000001;
  unsigned y = 2 * x;
  // CHECK: :[[@LINE+1]]: {{.*}} exit: {y=2}
}

// Its summary is the identity, though no statement's function is.
static void down_and_up(int *n) {
  if (input()) {
    *n = *n - 2;
    down_and_up(n);
    *n = *n + 2;
  }
}

void recursion(void) {
  int n = 7, two = 2;
  down_and_up(&n);
  int sum = n + two;
  // CHECK: :[[@LINE+1]]: recursion exit: {n=7, two=2}
}

static int first(int *p, int *q) {
  *p = 1;
  *q = 2;
  return *p;
}

static int *kept;

void aliases(void) {
  int x, y = 1, z = first(&x, &x);
  kept = &y;
  *kept = 2;
  // CHECK: :[[@LINE+1]]: aliases exit: {}
}

extern struct { int lines, columns; } screen;
int puts(const char *);

void libraries_write_their_own_globals(void) {
  screen.columns = 1;
  // CHECK: :[[@LINE+1]]: {{.*}}: {screen{{.*}}=1}
  puts("a");
  // CHECK: :[[@LINE+1]]: {{.*}} exit: {}
}
