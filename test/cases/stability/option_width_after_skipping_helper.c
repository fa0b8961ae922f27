/* A scanning helper is handed the record and returns a cursor. The member is
 * left unset later, for another reason. */
#include "case.h"

struct option {
  const char *name;
  int width;
};

static const char *take_name(struct option *o, const char *p) {
  o->name = p;
  if (*p == '#')
    return 0;
  while (*p && *p != ':')
    p++;
  return p;
}

static int parse_option(struct option *o, const char *text) {
  const char *p = take_name(o, text);
  if (!p)
    return -1;
#if !BUG
  o->width = 0;
#endif
  if (*p != ':')
    return 0;
  o->width = p[1] - '0';
  return 0;
}

int main(void) {
  static const char *const given[] = {"tab:4", "wrap", "gap:2", "x:1"};
  struct option o;
  if (parse_option(&o, given[input() & 3]) == 0)
    sink(o.width); // uninit
  return 0;
}
