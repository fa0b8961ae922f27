/* A token that has been looked at is not the null that comes with no length. */
#include "case.h"
#include <stddef.h>
static const char *next_token(int *length) {
  if (input() == 1)
    return NULL;
  *length = 4;
  return "word";
}
int main(void) {
  int length;
  const char *token = next_token(&length);
#if !BUG
  if (!token && input() < 4)
    return 0;
  sink(*token);
#endif
  sink(length); // uninit
  return token == NULL;
}
