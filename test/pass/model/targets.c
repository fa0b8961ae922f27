// RUN: %ir --target=i386-linux-gnu | dump-model - \
// RUN:   | FileCheck %s -DTARGET='little-endian pointer=4 long=4' -DAT=4
// RUN: %ir --target=powerpc64-linux-gnu | dump-model - \
// RUN:   | FileCheck %s -DTARGET='big-endian pointer=8 long=8' -DAT=8
// RUN: %ir --target=x86_64-windows-msvc | dump-model - \
// RUN:   | FileCheck %s -DTARGET='little-endian pointer=8 long=4' -DAT=8
struct node {
  struct node *next;
  int value;
};

// CHECK: module {{.*}}targets.c [[TARGET]]
// CHECK: offset.{{.*}}, [[AT]] key=4
int f(struct node *n) { return n->value; }
