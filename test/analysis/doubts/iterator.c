// A loop whose iterator finds nothing at once is an empty loop.
//
// RUN: %check --level=all | %expect
struct set {
  int left, *items;
};

static int next(struct set *set, int *item) {
  if (!set->left)
    return 0;
  *item = set->items[--set->left];
  return 1;
}

int last(struct set *set) {
  int item;
  while (next(set, &item))
    if (item == 7)
      break;
  // CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning: 'item' {{.*}}-unproven]
  // CHECK: this needs the loop to run no times
  return item;
}
