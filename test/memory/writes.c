// Writes are inherited through direct calls, tables, callbacks and cycles.
// RUN: %ir -g | print-memory --effects - | %expect
struct point {
  int x, y;
};
void *memset(void *, int, unsigned long);
void qsort(void *, unsigned long, unsigned long, void *);
void unseen(struct point *);
static int count, limit;

// CHECK: set_x: .set_x
void set_x(struct point *p) { p->x = 1; }
// CHECK: set_y: .set_y writes(count)
void set_y(struct point *p) { p->y = count++; }
// CHECK: own: writes-nothing names(limit)
int own(void) {
  int values[2];
  memset(values, 0, sizeof values);
  return values[limit];
}
// CHECK: clear: *
void clear(struct point *p) { memset(p, 0, sizeof *p); }
// CHECK: either: .set_x .set_y writes(count)
void either(struct point *p, int k) { (k ? set_x : set_y)(p); }
// CHECK: sort: .set_x
void sort(struct point *p) { qsort(p, 1, 8, set_x); }
// CHECK: hand_over: calls-unknown
void hand_over(struct point *p) { unseen(p); }

void odd(struct point *p, int n);
// CHECK: even: calls-unknown .set_x
void even(struct point *p, int n) { n ? odd(p, n - 1) : set_x(p); }
// CHECK: odd: calls-unknown .set_x
void odd(struct point *p, int n) { n ? even(p, n - 1) : hand_over(p); }
