// Falling off a function's end is wrong only if a caller uses the result.
//
// RUN: %check --level=all | %expect
static int ignored(int n) {
  if (n)
    return 1;
}

static int used(int n) {
  if (n)
    return 1;
  // CHECK: :[[@LINE+1]]:1: warning: {{.*}}'used'{{.*}}-maybe]
}

int caller(int n) {
  ignored(n);
  return used(n) + 1;
}
