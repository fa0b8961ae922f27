/* The constructor is called through a callback parameter. */
#include "case.h"
#include <stdlib.h>

struct lexer {
  const char *text;
  int line;
  int saved_line;
};

static struct lexer *lexer_new_0(const char *text) {
  struct lexer *lexer = malloc(sizeof *lexer);
  if (!lexer)
    return NULL;
  lexer->text = text;
#if !BUG
  lexer->line = 1;
#endif
  return lexer;
}
static struct lexer *lexer_new_via(const char *text,
                                   __typeof__(lexer_new_0) *callback) {
  return callback(text);
}
static struct lexer *lexer_new(const char *text) {
  return lexer_new_via(text, lexer_new_0);
}

static void lexer_report_0(const struct lexer *lexer) {
  sink(lexer->text[0]);
  sink(lexer->line); // uninit
}
static void lexer_report_via(const struct lexer *lexer,
                             __typeof__(lexer_report_0) *callback) {
  callback(lexer);
}
static void lexer_report(const struct lexer *lexer) {
  lexer_report_via(lexer, lexer_report_0);
}

int main(void) {
  struct lexer *lexer = lexer_new("x = 1");
  if (!lexer)
    return 1;
  lexer_report(lexer); // uninit
  free(lexer);
  return 0;
}
