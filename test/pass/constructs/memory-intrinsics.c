// RUN: %ir -g | %warns
// RUN: %ir -g %early-O2 -ftrivial-auto-var-init=pattern | %warns
struct pair {
  int a, b;
};

int set(void) {
  struct pair p;
  __builtin_memset(&p, 0, sizeof p.a);
  int fine = p.a;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'p.b'
  return fine + p.b;
}

int copied(void) {
  struct pair p, q, r;
  p.b = 1;
  q = p;
  __builtin_memmove(&r, &q, sizeof r);
  int fine = r.b;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'r.a'
  return fine + r.a;
}
