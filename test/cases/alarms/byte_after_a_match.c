/* The byte after a match is within the string. */
#include "case.h"
#include <string.h>
static int factor(const char *text) {
  char word[16];
  const char *end = strchr(text, ',');
  if (end) {
    size_t length = end - text < 15 ? end - text : 15;
    if (!BUG) {
      memcpy(word, text, length);
      word[length] = 0;
    }
    text = word;
  }
  const char *sign = strchr(text, 'x'); // uninit
  return sign ? sign[1] : 1;
}
int main(void) {
  sink(factor(input() ? "2x3,4" : "5"));
  return 0;
}
