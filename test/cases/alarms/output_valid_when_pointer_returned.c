/* A parser sets its number exactly when it returns a non-null position. */
#include "case.h"
#include <stddef.h>

static const char *parse_comparison(const char *text, int *number) {
  if (*text != '<' && *text != '>')
    return NULL;
  if (text[1] < '0' || text[1] > '9')
#if BUG
    return text + 1;
#else
    return NULL;
#endif
  *number = text[1] - '0';
  return text + 2;
}

int main(void) {
  static const char *const texts[] = {"<4", ">x", "=1", ">9"};
  int number;
  const char *rest = parse_comparison(texts[input() & 3], &number);
  if (!rest)
    return 1;
  sink(number); // uninit
  return 0;
}
