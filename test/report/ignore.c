// A comment silences a read, or every read of an object, in every way in.
//
// RUN: not %unwritten check --stats %s > %t 2> %t.stats
// RUN: FileCheck %s --implicit-check-not=warning: < %t
// RUN: FileCheck %s --check-prefix=STATS < %t.stats
// RUN: %clang -g -fpass-plugin=%plugin -c %s -o %t.o 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=warning:
//
// STATS: 4 ignored
// STATS: 1 reported

#include <stdlib.h>

void use(int value, const char *why);

void at_the_read(void) {
  int x;
  use(x, ""); // unwritten-ignore
}

void at_the_declaration(void) {
  int x; /* unwritten-ignore: with a reason */
  use(x, "");
}

void at_the_allocation(void) {
  int *p = malloc(sizeof *p); // unwritten-ignore
  if (p)
    use(*p, "");
  free(p);
}

void above_the_read(void) {
  int x;
  // unwritten-ignore
  use(x, "");
}

void not_in_a_string(void) {
  int x;
  // CHECK: ignore.c:[[@LINE+1]]:7: warning: 'x'
  use(x, "// unwritten-ignore");
}
