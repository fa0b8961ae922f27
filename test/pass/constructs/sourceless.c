// A read in an intrinsic, which has no lines, is at the line of each call.
// RUN: %ir -g | %warns
#define INTRINSIC static inline __attribute__((always_inline, nodebug))
INTRINSIC int fetch(const int *at) { return *at + 1; }
INTRINSIC int nested(const int *at) { return fetch(at); }

int direct(void) {
  int a;
  // WARN-DAG: :[[@LINE+1]]:{{[0-9]+}}: warning:
  return fetch(&a);
}

int indirect(void) {
  int b;
  // WARN-DAG: :[[@LINE+1]]:{{[0-9]+}}: warning:
  return nested(&b);
}
