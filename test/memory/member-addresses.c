// A member is the same place by name and through a pointer to it.
// RUN: %ir -g | print-memory --calls - | %expect
typedef void action(void);
static void a(void) {}
static void b(void) {}
union value {
  long number;
  action *run;
};
struct object {
  action *steps[2];
  union value value;
};

// CHECK-DAG: run_all calls a (by member) (sole)
static void run_all(action **steps) { steps[1](); }
static void set(union value *value) { value->run = b; }

// CHECK-DAG: main calls b (by member) (sole)
int main(void) {
  struct object object;
  object.steps[1] = a;
  set(&object.value);
  run_all(object.steps);
  object.value.run();
}
