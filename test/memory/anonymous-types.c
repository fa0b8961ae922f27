// Clang gives these initializers anonymous types, since a union does not fit.
// RUN: %ir -g | print-memory --calls - | %expect
// Without debug information, only a record's shape is known.
// RUN: %ir | print-memory --calls - | %expect --check-prefix=SHAPE
typedef union {
  char small;
  long large;
} value;
typedef struct {
  void (*run)(void);
  value data;
} job;
struct task {
  void (*run)(void);
  value data;
};
static void a(void) {}
static void b(void) {}
static void c(void) {}
job jobs[20] = {{a, {.small = 1}}};
struct task task = {b, {.small = 1}};

// CHECK: run_job calls a (by member) (sole)
// SHAPE: run_job calls a b (by member)
void run_job(job *j) { j->run(); }

// CHECK: run_task calls b c (by member)
// SHAPE: run_task calls a b c (by member)
void run_task(struct task *t) {
  *t = (struct task){c};
  t->run();
}
