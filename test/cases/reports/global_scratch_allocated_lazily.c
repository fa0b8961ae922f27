/* A lazily allocated global table is reused without the clearing that one
 * entry point does. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

static unsigned char *marks;

static void need_marks(void) {
  if (marks)
    return;
  marks = malloc(64);
  if (!marks)
    abort();
}

static void begin_pass(void) {
  need_marks();
  memset(marks, 0, 64);
}

static void visit(int id) {
  if (marks[id]) // uninit
    return;
  marks[id] = 1;
  sink(id);
}

static void full_scan(void) {
  begin_pass();
  visit(0);
}

static void quick_scan(int id) {
#if BUG
  need_marks();
#else
  begin_pass();
#endif
  visit(id);
}

int main(void) {
  if (input())
    full_scan();
  else
    quick_scan(input() & 3);
  return 0;
}
