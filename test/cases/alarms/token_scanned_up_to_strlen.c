/* A token is copied and terminated, then scanned up to its strlen. */
#include "case.h"
#include <string.h>

static void next_token(const char *data, size_t size, char out[32]) {
  size_t i;
  for (i = 0; i < size && i < 31 && data[i] != ' '; i++)
    out[i] = data[i];
  out[i] = '\0';
}

int main(void) {
  char token[32];
  size_t size = 1 + (input() & 3);
  next_token("P7 WIDTH", size, token);
#if BUG
  size_t length = size;
#else
  size_t length = strlen(token);
#endif
  for (size_t i = 0; i < length; i++)
    if (token[i] < ' ') // uninit
      sink(i);
  return 0;
}
