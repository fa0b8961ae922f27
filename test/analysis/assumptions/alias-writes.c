// Once an object is shared, a store through an unknown pointer may be to it.
//
// RUN: %check --level=all --stats | %expect
struct node {
  int value;
};

int shared(struct node **slot, struct node **other) {
  struct node n;
  *slot = &n;
  (*other)->value = 1;
  return n.value;
}
// CHECK: {{ [1-9][0-9]* +}}alias-writes
