#include "lexer.h"
#include "case.h"

void next_token(struct token *token) {
  switch (input()) {
  case 1:
    token->kind = NUMBER;
    token->number = 42;
    return;
  case 2:
    token->kind = NAME;
    token->name = "x";
    return;
  case 3:
    token->kind = COMMA;
    return;
  default:
    token->kind = END;
  }
}
