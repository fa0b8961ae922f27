/* A parser's error helper leaves by longjmp, so a bad digit never flows on. */
#include "case.h"
#include <setjmp.h>

struct parser {
  jmp_buf escape;
  int errors;
};

static void fail(struct parser *p) {
  p->errors++;
#if BUG
  if (p->errors > 1)
#endif
    longjmp(p->escape, 1);
}

static void hex_digit(struct parser *p, int c) {
  int digit;
  if (c >= '0' && c <= '9')
    digit = c - '0';
  else if (c >= 'a' && c <= 'f')
    digit = c - 'a' + 10;
  else
    fail(p);
  sink(digit); // uninit
}

int main(void) {
  static struct parser p;
  if (setjmp(p.escape))
    return 1;
  hex_digit(&p, "7cz!"[input() & 3]);
  return 0;
}
