/* A lexer in another file sets a payload only for number tokens. */
#include "case.h"
#include "lexer.h"

int main(void) {
  const char *cursor = input() ? "1+2" : "-7";
  enum token kind;
  int number;
  while ((kind = next_token(&cursor, &number)) != END) {
#if BUG
    if (kind != PLUS)
#else
    if (kind == NUMBER)
#endif
      sink(number); // uninit
  }
  return 0;
}
