// Unknown code cannot name a static global, so what that points at stays in
// sight.
//
// RUN: %check | %expect
static int *slot;
void unknown(void);

static void fill(void) { *slot = 1; }

int filled(void) {
  int x;
  slot = &x;
  unknown();
  fill();
  return x;
}

int not_filled(void) {
  int y;
  slot = &y;
  unknown();
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'y'
  return y;
}
