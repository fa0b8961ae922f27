// A path that writes the member keeps its read from being definite, though a
// struct that nothing wrote is copied on the way.
//
// RUN: %check | %expect
struct pair {
  int a, b;
};

static struct pair blank(void) {
  struct pair made;
  return made;
}

static int load(int n, int *kind) {
  struct pair copy;
  switch (n) {
  case 1:
    *kind = 1;
  case 0:
    copy = blank();
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: '*kind' {{.*}}-maybe]
    return *kind;
  }
  return 0;
}

int entry(int n) {
  int kind;
  return load(n, &kind);
}
