// RUN: %ir -g | %warns
typedef int quad __attribute__((vector_size(16)));
typedef float triple __attribute__((ext_vector_type(3)));
typedef float pair __attribute__((ext_vector_type(2)));

int by_lanes(int i, pair p) {
  quad v, w;
  triple t;
  v[0] = v[1] = v[2] = v[3] = 1;
  w[i] = 1;
  t.xy = p;
  return (v + v)[2] + w[i] + t.x;
}

int one_lane(void) {
  quad v;
  v[1] = 1;
  return v[1];
}

quad whole(quad other) {
  quad v;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'v'
  return v + other;
}
