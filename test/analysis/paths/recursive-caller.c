// Only the function's call of itself brings the argument that skips the write.
//
// RUN: %check | %expect
void sink(int);

static void descend(int depth) {
  int seen;
  if (depth > 0) {
    descend(depth - 1);
    seen = depth;
  }
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'seen' {{.*}}-maybe]
  sink(seen);
}

void start(void) { descend(1); }
