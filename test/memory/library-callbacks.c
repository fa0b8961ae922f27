// A function that a library model calls back is a callee of the model's caller.
// RUN: %ir -g | print-memory --graph - | %expect
// RUN: %ir | print-memory --calls - | %expect --check-prefix=CALLS
typedef int order(const void *, const void *);
void qsort(void *, unsigned long, unsigned long, order *);

// CHECK: compare: <- sort
static int compare(const void *a, const void *b) { return 0; }
// CHECK-NEXT: sort: qsort compare <- user
// CALLS: sort has called compare
static void sort(int *items, order *f) { qsort(items, 4, 4, f); }
void user(int *items) { sort(items, compare); }
