/* Only the ninth caller of a constructor reads the member that it forgets. */
#include "case.h"
#include <stdlib.h>
#include <string.h>
struct obj {
  int id, len, cap;
};
static struct obj *obj_new(int id) {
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
void user0(void) {
  struct obj *o = obj_new(0);
  sink(o->id);
  free(o);
}
void user1(void) {
  struct obj *o = obj_new(1);
  sink(o->id);
  free(o);
}
void user2(void) {
  struct obj *o = obj_new(2);
  sink(o->id);
  free(o);
}
void user3(void) {
  struct obj *o = obj_new(3);
  sink(o->id);
  free(o);
}
void user4(void) {
  struct obj *o = obj_new(4);
  sink(o->id);
  free(o);
}
void user5(void) {
  struct obj *o = obj_new(5);
  sink(o->id);
  free(o);
}
void user6(void) {
  struct obj *o = obj_new(6);
  sink(o->id);
  free(o);
}
void user7(void) {
  struct obj *o = obj_new(7);
  sink(o->id);
  free(o);
}
int main(void) {
  struct obj *o = obj_new(0);
  sink(o->cap); // uninit
  return 0;
}
