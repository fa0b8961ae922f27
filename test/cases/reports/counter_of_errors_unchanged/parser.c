#include "parser.h"

static void complain(struct parser *p, int code) {
  p->errors++;
  p->last = code;
}

void parse_width(struct parser *p, int token, int *out) {
  if (token == 0)
    complain(p, 1);
  else if (token > 2)
    complain(p, 2);
  else
    *out = token * 8;
}
