/* The object is read after a trip through a hash table. */
#include "case.h"
#include <stdlib.h>
#include <string.h>
struct obj {
  int id, len, cap;
  struct obj *next;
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
static struct obj *tab[2];
static void add(int id) {
  struct obj *o = obj_new(id);
  o->next = tab[id % 2];
  tab[id % 2] = o;
}
static struct obj *find(int id) {
  for (struct obj *o = tab[id % 2]; o; o = o->next)
    if (o->id == id)
      return o;
  return 0;
}
int main(void) {
  add(input());
  struct obj *o = find(input());
  if (o)
    sink(o->cap); // uninit
  return 0;
}
