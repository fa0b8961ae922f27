// A recursion is told once, and a return is the source's statement.
//
// RUN: %check | %expect --implicit-check-not=note:
struct type {
  struct type *element;
  int size;
};

static int size_of(const struct type *type, int *align) {
  int size = type->size;
  if (type->element) {
    size *= size_of(type->element, align);
  } else if (size > 0) {
    *align = size;
  }
  return size;
}

int nested(void) {
  struct type a = {0, 0}, b = {&a, 2}, c = {&b, 2};
  int align;
  size_of(&c, &align);
  return align;
  // CHECK: warning: 'align'
  // CHECK: note: 'align' is declared here
  // CHECK: note: 'size_of' is called with '&align'
  // CHECK: note: assuming 'type->element' is not NULL
  // CHECK: note: 'size_of' is called with 'align'
  // CHECK: note: assuming 'type->element' is NULL
  // CHECK: note: assuming 'size' is at most 0
  // CHECK: returns.c:16:3: note: 'size_of' returns here without writing
}
