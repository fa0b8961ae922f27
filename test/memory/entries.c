// A static function is an entry only if its address may get out of sight.
// RUN: %ir -g | print-memory --graph - | %expect
struct action {
  void (*run)(void);
};
struct request {
  void (*done)(void);
};
void take(void (*)(void));
void submit(struct request *);
int atexit(void (*)(void));

static void inside(void) {}    // CHECK-DAG: inside: <- run
static void in_member(void) {} // CHECK-DAG: in_member: <- run
static void passed(void) {}    // CHECK-DAG: passed (entry): <- run
static void held(void) {}      // CHECK-DAG: held (entry): <- main
static void at_exit(void) {}   // CHECK-DAG: at_exit (entry):

static void run(void (*f)(void)) { f(); }

int main(void) {
  struct action action = {0};
  action.run = in_member;
  run(inside);
  run(action.run);
  run(passed);
  take(passed);
  struct request request;
  request.done = held;
  submit(&request);
  request.done();
  atexit(at_exit);
}
