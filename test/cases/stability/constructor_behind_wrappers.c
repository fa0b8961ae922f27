/* A constructor behind four wrappers forgets a member. */
#include "case.h"
#include <stdlib.h>
#include <string.h>
struct obj {
  int id, len, cap;
};
static struct obj *new0(int id) {
  struct obj *o = malloc(sizeof *o);
  if (!o)
    exit(1);
  o->id = id;
  o->len = 0;
#if !BUG
  o->cap = 0;
#endif
  return o;
}
static struct obj *new1(int id) { return new0(id); }
static struct obj *new2(int id) { return new1(id); }
static struct obj *new3(int id) { return new2(id); }
static struct obj *new4(int id) { return new3(id); }
int main(void) {
  struct obj *o = new4(0);
  sink(o->cap); // uninit
  return 0;
}
