/* One unrelated loop in each function must not hide the bug. */
#include "case.h"
#include <stdlib.h>

#if __has_feature(memory_sanitizer) /* the checker sees no definition */
int settings[128];
#else
extern int settings[128];
#endif

struct lexer {
  const char *text;
  int line;
  int saved_line;
};

static struct lexer *lexer_new(const char *text) {
  struct lexer *lexer = malloc(sizeof *lexer);
  if (!lexer)
    return NULL;
  for (int i = 0; i < settings[0]; i++)
    sink(i);
  lexer->text = text;
#if !BUG
  lexer->line = 1;
#endif
  return lexer;
}

static void lexer_report(const struct lexer *lexer) {
  sink(lexer->text[0]);
  for (int i = 0; i < settings[0]; i++)
    sink(i);
  sink(lexer->line); // uninit
}

int main(void) {
  struct lexer *lexer = lexer_new("x = 1");
  if (!lexer)
    return 1;
  for (int i = 0; i < settings[0]; i++)
    sink(i);
  lexer_report(lexer); // uninit
  free(lexer);
  return 0;
}
