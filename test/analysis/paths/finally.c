// Clang moves a __finally block into a function of its own, which finds its
// locals through the frame.
//
// RUN: %check -- --target=x86_64-pc-windows-msvc -fms-extensions | %expect
void sink(long);
void risky(void);

void guarded(void) {
  int done, other;
  __try {
    risky();
  } __finally {
    done = 1;
  }
  sink(done);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'other'
  sink(other);
}
