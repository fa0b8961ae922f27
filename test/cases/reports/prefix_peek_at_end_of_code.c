/* An instruction decoder looks ahead after a prefix byte, at the end of the
 * code. */
#include "case.h"

struct reader {
  const unsigned char *code;
  int size, at;
};

static int peek(struct reader *r, unsigned char *byte) {
  if (r->at >= r->size)
    return -1;
  *byte = r->code[r->at];
  return 0;
}

static int read_prefixes(struct reader *r) {
  int repeat = 0;
  unsigned char next;
  while (r->at < r->size && r->code[r->at] == 0xf3) {
    r->at++;
#if BUG
    peek(r, &next);
#else
    if (peek(r, &next))
      return -1;
#endif
    if (next != 0x90) // uninit
      repeat = 1;
  }
  return repeat;
}

int main(void) {
  static const unsigned char code[] = {0xf3, 0xf3, 0x90};
  struct reader r = {code, input(), 0};
  sink(read_prefixes(&r));
  return 0;
}
