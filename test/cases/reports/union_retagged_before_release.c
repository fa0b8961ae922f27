/* An option is retagged as text before its old union value is examined. */
#include "case.h"
#include <stdlib.h>

enum kind { UNSET, TEXT };

struct option {
  enum kind kind;

  union {
    char *text;
    long number;
  } u;
};

static void release(struct option *o) {
  if (o->kind == TEXT && o->u.text) // uninit
    free(o->u.text);
  o->kind = UNSET;
}

static void set_text(struct option *o, int size) {
#if BUG
  o->kind = TEXT;
  release(o);
#else
  release(o);
#endif
  o->u.text = calloc(1, size);
  o->kind = TEXT;
}

int main(void) {
  struct option o;
  o.kind = UNSET;
  set_text(&o, input() + 1);
  if (input())
    set_text(&o, 8);
  release(&o);
  return 0;
}
