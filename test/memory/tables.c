// A constant table gives the entries of the member and index that are read.
// RUN: %ir -g | print-memory --calls - | %expect
static int a(int x) { return 1; }
static int b(int x) { return 2; }
static int c(int x) { return 3; }
static int d(int x) { return 4; }
struct command {
  const char *name;
  struct {
    int (*run)(int), (*undo)(int);
  } steps;
};
static const struct command commands[] = {{"a", {a, b}}, {"c", {c, d}}, {0}};
static const struct command others[] = {{"d", {d, d}}};
static int (*const plain[])(int) = {b, c};

// CHECK: any calls a c
int any(int i) { return commands[i].steps.run(0); }
// CHECK: second calls d (sole)
int second(void) { return commands[1].steps.undo(0); }
// CHECK: other calls d (sole)
int other(int i) { return others[i].steps.run(0); }
// CHECK: each calls {{b d|d b}}
void each(void) {
  for (const struct command *at = commands; at->name; at++)
    at->steps.undo(0);
}
// CHECK: listed calls b c
int listed(int i) { return plain[i](0); }
// CHECK: copied calls a d
int copied(int i) {
  int (*local[])(int) = {a, d};
  return local[i](0);
}
