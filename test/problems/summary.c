// Summaries cross files, and only a certain write of a whole variable kills.
// RUN: %unwritten summary %s %S/Inputs/setter.c | FileCheck %s
// RUN: %unwritten summary --format=json --function=pair %s | %python -m json.tool --compact | FileCheck %s --check-prefix=JSON
struct point {
  int x, y;
};
void set(int *out);

// CHECK-DAG: whole: mod={*p, count} ref={count} kill={*p, count} use={count}
void whole(int *p) { set(p); }

// CHECK-DAG: member: mod={*p, count} ref={count} kill={count} use={count}
void member(struct point *p) { set(&p->x); }

// CHECK-DAG: either: mod={*p, *q, count} ref={count} kill={count} use={count}
void either(int *p, int *q, int c) { set(c ? p : q); }

// JSON: "format":"unwritten-summary","version":1
// JSON-SAME: "live":["*a","*b"],"aliases":{{\[\[}}"*a","*b"]]
static void pair(int *a, int *b) { *a = *b; }
void aliased(int *p) { pair(p, p); }
