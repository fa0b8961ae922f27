// A read is not definite if another path gives it other, written bytes, or
// writes them under bounds that only a comparison passes on.
//
// RUN: %check | %expect
void sink(int);

void other_target(int which) {
  int unset, set = 1;
  struct {
    int *link;
  } box = {&unset};
  if (which)
    sink(0);
  if (which > 1) {
    sink(1);
    box.link = &set;
  }
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}-maybe]
  sink(*box.link);
}

static int *shared, stop;

void passed_on(int n, int u) {
  int z;
  shared = &z;
  stop = 0;
  for (int j = 0; j < n; j++)
    if (stop)
      break;
  if (u < n)
    *shared = 1;
  if (u == 1)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}-maybe]
    sink(*shared);
}
