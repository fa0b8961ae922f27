// A pointer to a table is followed. Where it is out of sight, the member stands
// in. RUN: %ir -g | print-memory --calls - | %expect
struct ops {
  int (*read)(void);
};
struct file {
  const struct ops *ops;
};
static int disk(void) { return 1; }
static int pipe(void) { return 2; }
static int tape(void) { return 3; }
static const struct ops disks = {disk}, pipes = {pipe}, tapes = {tape};
const struct ops *lookup(void);

void open_file(struct file *f, int kind) { f->ops = kind ? &disks : &pipes; }
// CHECK-DAG: held calls disk pipe (by member)
int held(struct file *f) { return f->ops->read(); }
// CHECK-DAG: passed calls tape (sole)
static int passed(const struct ops *ops) { return ops->read(); }
int rewind_tape(void) { return passed(&tapes); }
// CHECK-DAG: unseen calls disk pipe tape (by member)
int unseen(void) { return lookup()->read(); }
