// Only the load that a bit-field's assignment puts back is a move.
// RUN: %ir -g | dump-model - | FileCheck %s --implicit-check-not=moves-bytes
struct flags {
  unsigned low : 3, high : 29;
  unsigned plain;
};

int f(struct flags *p, unsigned *q, unsigned n) {
  // CHECK: moves-bytes ; [[@LINE+1]]
  p->low = 1;
  // CHECK: moves-bytes ; [[@LINE+1]]
  p->high = 0;
  p->plain &= ~4;
  p->plain = (p->plain & ~7) | 1;
  *q &= ~4;
  n = (n & ~7) | 1;
  return p->high;
}
