// Names and numbers are the source's, and a read in a shared helper says whose
// object it is.
//
// RUN: %check | %expect
#define _FILE_OFFSET_BITS 64
#include <dirent.h>
#include <stdbool.h>
#include <stdlib.h>

union value {
  struct {
    unsigned short halves[8];
  } wide;
  struct {
    unsigned short kind, count;
    char *items;
  } list;
};

int member(void) {
  union value v;
  // CHECK: warning: 'v.list.count' is used
  return v.list.count + 2;
}

static int *pointer(int *from, int *out) {
  if (!from)
    return NULL;
  *out = *from;
  return from;
}

static bool truth(int *from, int *out) {
  if (!pointer(from, out))
    return false;
  return true;
}

int results(int *from) {
  int x;
  truth(from, &x);
  // CHECK: warning: 'x'
  // CHECK: note: 'pointer' returns NULL here without writing '*out'
  // CHECK: note: 'truth' returns false here without writing '*out'
  return x;
}

void renamed(const char *folder) {
  struct dirent **all;
  scandir(folder, &all, NULL, NULL);
  // CHECK: warning: 'all'
  // CHECK: note: 'scandir' returns here
  free(all);
}

#define COUNT(p)                                                               \
  ({                                                                           \
    union value *__p = (p);                                                    \
    __p->list.count + 1;                                                       \
  })

int temporary(void) {
  union value v;
  // CHECK: warning: 'v.list.count' is used
  return COUNT(&v);
}

// CHECK: warning: '*p' is used uninitialized, for 'mine' in 'careless'
static int get(const int *p) { return *p; }

int careful(void) {
  int mine = 1;
  return get(&mine);
}

int careless(void) {
  int mine;
  return get(&mine);
}

static void *must_allocate(size_t size) {
  void *block = malloc(size);
  if (!block)
    abort();
  return block;
}

int wrapped(void) {
  // CHECK: warning: '*p' is used uninitialized, for an object in 'wrapped'
  // CHECK: names.c:[[@LINE+1]]:{{.*}} is allocated here, by 'must_allocate'
  return get(must_allocate(sizeof(int)));
}
