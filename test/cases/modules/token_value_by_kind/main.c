/* A lexer in another file sets just the field that goes with the kind. */
#include "case.h"
#include "lexer.h"

int main(void) {
  struct token token;
  for (int i = 0; i < 2; i++) {
    next_token(&token);
    if (token.kind == END)
      break;
    if (token.kind == NUMBER)
      sink(token.number);
    else if (BUG || token.kind == NAME)
      sink(token.name[0]); // uninit
  }
  return 0;
}
