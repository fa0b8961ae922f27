/* The only function ever put in ops.get may fail, and is not checked. */
#include "case.h"
struct ops {
  int id;
  int (*get)(int *);
};
struct dev {
  const struct ops *ops;
};
static int get(int *p) {
  if (input() == 0)
    return -1;
  *p = 1;
  return 0;
}
static const struct ops the_ops = {.get = get};
void attach(struct dev *d) { d->ops = &the_ops; }
void show(struct dev *d) {
  int v;
  if (d->ops->get(&v) && !BUG)
    return;
  sink(v); // uninit
}
#if __has_feature(memory_sanitizer) /* a library: the checker sees no caller   \
                                     */
int main(void) {
  struct dev d = {&the_ops};
  show(&d);
  return 0;
}
#endif
