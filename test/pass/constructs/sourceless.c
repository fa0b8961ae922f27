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

// A vector only moves through intrinsics, so its other lanes may be unset.
typedef float lanes __attribute__((vector_size(16)));
INTRINSIC lanes load(const float *at) { return *(const lanes *)at; }
INTRINSIC float first(lanes v) { return v[0]; }
INTRINSIC float second(lanes v) { return v[1]; }

float one_lane(int wrong) {
  float values[4];
  values[0] = 1;
  if (!wrong)
    return first(load(values));
  // WARN-DAG: :[[@LINE+1]]:{{[0-9]+}}: warning:
  return second(load(values));
}

float variable(void) {
  lanes v;
  // WARN-DAG: :[[@LINE+1]]:16: warning: 'v'
  return first(v);
}
