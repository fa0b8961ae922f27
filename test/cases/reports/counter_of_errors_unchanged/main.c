/* An unchanged error count means that the parser stored its value. */
#include "case.h"
#include "parser.h"

int main(void) {
  struct parser p = {0};
  int width;
  p.errors = input();
  int before = p.errors;
  parse_width(&p, input(), &width);
#if BUG
  if (p.errors > before + 1)
#else
  if (p.errors != before)
#endif
    return 1;
  sink(width); // uninit
  return 0;
}
