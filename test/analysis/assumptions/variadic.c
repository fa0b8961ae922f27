// A pointer among variadic arguments counts as written from va_start on, but a
// named one does not.
//
// RUN: %check --level=all | %expect
#include <stdarg.h>

static void get(int *named, ...) {
  va_list list;
  va_start(list, named);
  *va_arg(list, int *) = 1;
  va_end(list);
}

int both(void) {
  int named, variadic;
  get(&named, &variadic);
  if (variadic)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'named'
    return named;
  return 0;
}
