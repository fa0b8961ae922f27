// A hook whose default allocates or frees resolves, though users may replace
// it. RUN: %ir -g | print-memory --calls - | %expect
typedef unsigned long size_t;
void *malloc(size_t);
void free(void *);

void *(*hook)(size_t) = malloc;
// CHECK: scalar calls malloc (sole)
void *scalar(void) { return hook(4); }

static void *inner(size_t size) { return size ? malloc(size) : 0; }
static void *outer(void *context, size_t size) { return inner(size); }
static struct hooks {
  void *(*allocate)(void *, size_t);
  void (*release)(void *);
} hooks = {outer, free};

void replace(void *(*allocate)(void *, size_t), void (*release)(void *)) {
  hooks.allocate = allocate;
  hooks.release = release;
}
// CHECK:      members calls outer (sole)
// CHECK-NEXT: members calls free (sole)
void members(void) { hooks.release(hooks.allocate(0, 4)); }
