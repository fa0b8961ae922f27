/* Found if the unrelated table is deleted. */
#include "case.h"
struct dev {
  int id;
  int (*get)(int *);
};
static int get(int *p) {
  if (input() == 0)
    return -1;
  *p = 1;
  return 0;
}
static int greet(char *s) { return *s; }
int (*const unrelated[])(char *) = {greet, greet};
void attach(struct dev *d) { d->get = get; }
void show(struct dev *d) {
  int v;
  if (d->get(&v) && !BUG)
    return;
  sink(v); // uninit
}
#if __has_feature(memory_sanitizer) /* a library: the checker sees no caller   \
                                     */
int main(void) {
  struct dev d;
  attach(&d);
  show(&d);
  return 0;
}
#endif
