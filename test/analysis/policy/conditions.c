// A branch's note says what is assumed, in the source's words.
//
// RUN: %check | %expect --implicit-check-not=assuming
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/select.h>

enum color { RED, GREEN, BLUE };
int known(void), room(void), find(int *);
void count(void);

int pointer(const int *p, bool verbose) {
  int x;
  if (p)
    x = *p;
  if (verbose)
    count();
  return x;
  // CHECK: warning: 'x'
  // CHECK: note: assuming 'p' is NULL, control goes to line [[@LINE-4]]
}

int jump(void) {
  int slot;
  if (known()) {
    if (!room())
      goto reply;
    count();
  }
  find(&slot);
reply:
  return slot;
  // CHECK: warning: 'slot'
  // CHECK: note: assuming 'known()' is not 0, control goes to line [[@LINE-8]]
  // CHECK: note: assuming 'room()' is 0, control goes to line [[@LINE-8]]
}

int cases(enum color color) {
  int x;
  switch (color) {
  case RED:
    break;
  default:
    x = 1;
  }
  return x;
  // CHECK: warning: 'x'
  // CHECK: note: assuming 'color' is RED, control goes
}

int words(const char *s, bool ok, int low, int high) {
  int x;
  if (*s == '-' || __builtin_expect(!ok, 0) || low < high || errno == 4)
    x = 1;
  return x;
  // CHECK: warning: 'x'
  // CHECK: note: assuming '*s' is not '-'{{$}}
  // CHECK: note: assuming 'ok' is true
  // CHECK: note: assuming 'low' is at least 'high'
  // CHECK: note: assuming 'errno' is not 4
}

static int last(const int *a, size_t n) {
  int x;
  for (size_t i = 0; i < n; i++)
    x = a[i];
  return x;
  // CHECK: warning: 'x'
  // CHECK: note: assuming 'n' is 0, the loop runs no times
}
int none(const int *a) { return last(a, 0); }

int rounds(void) {
  int x;
  for (int i = 0; i < 3; i++)
    if (known())
      x = i;
  return x;
  // CHECK: warning: 'x'
  // CHECK: note: assuming 'known()' is 0
  // CHECK: note: assuming 'i' is at least 3, the loop ends here
}
