/* A class test admits just the characters that the conversion handles. */
#include "case.h"

static int is_digit(int c) { return c >= '0' && c <= '9'; }

static int is_hex(int c) {
#if BUG
  return is_digit(c) || (c >= 'a' && c <= 'z');
#else
  return is_digit(c) || (c >= 'a' && c <= 'f');
#endif
}

static int nibble(int c) {
  int v;
  if (!is_hex(c))
    return -1;
  if (c <= '9')
    v = c - '0';
  else if (c <= 'f')
    v = c - 'a' + 10;
  sink(v); // uninit
  return 0;
}

int main(void) {
  int c = '0' + input() * 20;
  sink(nibble(c));
  return 0;
}
