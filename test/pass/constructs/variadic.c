// RUN: %ir -g | %warns
// RUN: %ir -g --target=i386-linux-gnu | %warns
// RUN: %ir -g --target=aarch64-linux-gnu | %warns
#include <stdarg.h>

static int sum(int count, ...) {
  va_list list, again;
  va_start(list, count);
  va_copy(again, list);
  int total = va_arg(list, int) + va_arg(again, int);
  va_end(again);
  va_end(list);
  return total;
}

static void fill(int count, ...) {
  va_list list;
  va_start(list, count);
  *va_arg(list, int *) = 1;
  va_end(list);
}

int f(void) {
  int filled, forgotten;
  fill(1, &filled);
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'forgotten'
  return sum(2, filled, forgotten);
}
