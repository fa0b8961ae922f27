// A mask of valid members is expected to tell the truth.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
struct change {
  int valid, size, mode;
};

void sink(int);

static void apply(const struct change *change) {
  if (change->valid & 2)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'change->mode' {{.*}}-unproven]
    sink(change->mode);
}

void resize(int also) {
  struct change change;
  change.valid = 1 | also;
  change.size = 0;
  apply(&change);
}
// CHECK: note: unproven: this needs another member to say that this one is set
