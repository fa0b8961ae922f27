// A value that is only passed or copied, and then ignored, has a kind of its
// own and comes last. Any path that may use it makes it a plain use.
//
// RUN: %check | %expect
// RUN: %check --ignore-kind=unused | grep -c warning: | grep -x 5
#include <stddef.h>

char *fetch(void);
void emit(const char *, size_t), unknown(size_t);
size_t total;

static char *load(size_t *size) {
  char *data = fetch();
  if (!data)
    return NULL;
  *size = 4;
  return data;
}

static void show(const char *data, size_t size) {
  if (data)
    emit(data, size);
}

static char *reload(size_t *out) {
  size_t copied;
  char *data = load(&copied);
  *out = copied;
  return data;
}

void ignored(void) {
  size_t passed, size;
  char *data = load(&passed);
  show(data, passed);
  data = reload(&size);
  show(data, size);
}

static void tally(size_t size) { total += size; }

static int sometimes(size_t size, int verbose) { return verbose && size > 3; }

int used_later(void) {
  size_t size;
  if (fetch())
    size = 0;
  // CHECK: warning: 'size' may be used uninitialized [unwritten-
  show(NULL, size);
  return size > 2;
}

void used(int verbose) {
  size_t a, b, c, d;
  // CHECK: warning: 'a' is used uninitialized [unwritten-
  tally(a);
  // CHECK: warning: 'b' is used uninitialized [unwritten-
  unknown(b);
  // CHECK: warning: 'c' is used uninitialized [unwritten-
  sometimes(c, verbose);
  // CHECK: warning: 'd' is used uninitialized [unwritten-
  total = d;
}

// CHECK: warning: 'copied' may be used uninitialized [unused]
// CHECK: warning: 'passed' may be used uninitialized [unused]
