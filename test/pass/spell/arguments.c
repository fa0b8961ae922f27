// RUN: %ir -g | dump-model --spell - | FileCheck %s
// RUN: %ir -g | dump-model --spell=32:32 - | FileCheck %s --check-prefix=PART
struct config {
  int mode, port;
};
struct large {
  int first, second, rest[20];
};
void use(void *), take(struct config);

// CHECK: [[@LINE+2]]: param '*out'
// PART:  [[@LINE+1]]: param 'out->port'
void f(struct config *out) {
  struct config cfg;
  int a[4];
  // CHECK:      [[@LINE+3]]: value '&cfg'
  // CHECK-NEXT: pointee 'cfg'
  // PART:       [[@LINE+1]]: pointee 'cfg.port'
  use(&cfg);
  // CHECK:      [[@LINE+2]]: value '&cfg.mode'
  // CHECK-NEXT: pointee 'cfg.mode'
  use(&cfg.mode);
  // CHECK:      [[@LINE+3]]: value 'a'
  // CHECK-NEXT: pointee 'a'
  // PART:       [[@LINE+1]]: pointee 'a[1]'
  use(a);
  // CHECK:      [[@LINE+2]]: value 'out'
  // CHECK-NEXT: pointee '*out'
  use(out);
  // CHECK: [[@LINE+2]]: load 'cfg'
  // PART:  [[@LINE+1]]: load 'cfg.port'
  take(cfg);
}

// PART: [[@LINE+2]]: param 'made.second'
// PART: [[@LINE+1]]: param 'given.second'
struct large g(struct large given) {
  struct large made;
  // CHECK: [[@LINE+1]]: load 'given.first'
  made.first = given.first;
  return made;
}
