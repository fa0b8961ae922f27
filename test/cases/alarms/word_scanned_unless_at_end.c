/* A word matches anything, so only the end of the text can leave it unread. A
 * number may also fail to match. */
#include "case.h"
#include <stdio.h>
int main(void) {
  char first[8];
  const char *text = input() ? "name" : "";
#if BUG
  if (sscanf(text, "%7[0-9]", first) == EOF)
#else
  if (sscanf(text, "%7s", first) == EOF)
#endif
    return 0;
  sink(first[0]); // uninit
  return 0;
}
