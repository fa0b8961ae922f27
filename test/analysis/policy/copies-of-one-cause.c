// Unwritten bytes get one warning, however many copies of them are read.
//
// RUN: %check | %expect
// RUN: %check -- -O2 | %expect
// RUN: %check -- --target=i386-linux-gnu | %expect
// RUN: %check -- --target=aarch64-linux-gnu | %expect
// RUN: %check -- --target=powerpc64-linux-gnu | %expect
struct point {
  int x, y;
};
struct box {
  long id;
  struct point corner;
};
struct quad {
  int x, y, z, w;
};
void sink(int);

void copy_then_original(void) {
  struct point a, b, c;
  a.x = 1;
  b = a;
  c = b;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'b.y' {{.*}}-definite]
  sink(b.y);
  sink(c.y);
  sink(a.y);
}

void at_another_offset(void) {
  struct point a;
  struct box b;
  a.x = 1;
  b.id = 0;
  b.corner = a;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a.y' {{.*}}-definite]
  sink(a.y);
  sink(b.corner.y);
}

static void show(struct point shown) {
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'shown.y' {{.*}}-definite]
  sink(shown.y);
}

void by_value(void) {
  struct box b;
  b.id = b.corner.x = 1;
  show(b.corner);
  sink(b.corner.y);
}

static struct quad same(const struct quad *t) { return *t; }

void returned(void) {
  struct quad a;
  a.x = a.y = a.z = 1;
  struct quad b = same(&a);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'b.w' {{.*}}-definite]
  sink(b.w);
  sink(a.w);
}

// These lie at one offset in their objects, but are different bytes of 'a'.
void two_causes(void) {
  struct quad a;
  int copy;
  a.y = a.w = 1;
  __builtin_memcpy(&copy, &a.z, sizeof copy);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'copy' {{.*}}-definite]
  sink(copy);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a.x' {{.*}}-definite]
  sink(a.x);
}
