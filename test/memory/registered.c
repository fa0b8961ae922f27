// Handlers that are registered in globals, members and heap arrays.
// RUN: %ir -g | print-memory --calls - | %expect
typedef void handler(void);
void *malloc(unsigned long);
static void a(void) {}
static void b(void) {}
static void c(void) {}
static void d(void) {}
static handler *current, *slots[4];
static struct bus { handler *first, **many; } * bus;
static struct pair { handler *run; } left, right;

static void *allocate(unsigned long size) { return malloc(size); }
static void set(handler **slot, handler *h) { *slot = h; }

int main(int argc, char **argv) {
  bus = allocate(sizeof *bus);
  bus->many = allocate(64);
  handler **spare = allocate(64);
  current = a;
  slots[argc] = b;
  set(&bus->first, c);
  bus->many[argc] = d;
  spare[argc] = a;
  left.run = a;
  right.run = b;
  current();      // CHECK:      main calls a (sole)
  slots[1]();     // CHECK-NEXT: main calls b (sole)
  bus->first();   // CHECK-NEXT: main calls c (by member) (sole)
  bus->many[2](); // CHECK-NEXT: main calls d (by member) (sole)
  right.run();    // CHECK-NEXT: main calls b (sole)
}
