// Which label is reached depends on data, so the finding is unproven.
// RUN: %ir -g | env UNWRITTEN_OPTIONS=level=all %warns
int run(int op) {
  static void *const labels[] = {&&both, &&one};
  int always, sometimes;
  goto *labels[op];
both:
  sometimes = 1;
one:
  always = 2;
  op = always;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'sometimes' may
  return op + sometimes;
}
