// The problems that no paper has an example of, on one program.
// RUN: %unwritten solve --problem=reaching-definitions %s | FileCheck %s --check-prefix=REACH
// RUN: %unwritten solve --problem=live-variables %s | FileCheck %s --check-prefix=LIVE
// RUN: %unwritten solve --problem=truly-live-variables %s | FileCheck %s --check-prefix=TRULY
// RUN: %unwritten solve --problem=copy-constants %s | FileCheck %s --check-prefix=CONSTANT
struct config {
  int port;
  double ratio;
};

static void set_port(struct config *c, int port) { c->port = port; }
static int same(int v) { return v; }

int main(void) {
  struct config c;
  int one = same(1);
  int two = same(2);
  set_port(&c, 80);
  c.ratio = 2.5;
  // REACH: :[[@LINE+4]]: main: {c.port@11, c.ratio@19, one@16, two@17}
  // LIVE: :[[@LINE+3]]: main: {c.port, one, two}
  // TRULY: :[[@LINE+2]]: main: {c.port, one}
  // CONSTANT: :[[@LINE+1]]: main: {c.port=80, c.ratio=2.5, one=1, two=2}
  two = two + 1;
  return c.port + one;
}
