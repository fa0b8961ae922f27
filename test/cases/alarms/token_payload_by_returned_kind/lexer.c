#include "lexer.h"

enum token next_token(const char **cursor, int *number) {
  char c = **cursor;
  if (!c)
    return END;
  ++*cursor;
  if (c >= '0' && c <= '9') {
    *number = c - '0';
    return NUMBER;
  }
  return c == '+' ? PLUS : OTHER;
}
