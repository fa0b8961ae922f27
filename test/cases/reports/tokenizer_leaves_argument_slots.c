/* A command handler reads more words than the tokenizer found. */
#include "case.h"
#include <string.h>

static int split(char *line, char **words, int max) {
  char *save;
  int n = 0;
  for (char *w = strtok_r(line, " ", &save); w && n < max;
       w = strtok_r(NULL, " ", &save))
    words[n++] = w;
  return n;
}

int main(void) {
  char line[32];
  char *words[4];
  strcpy(line, input() ? "set depth 4" : "set depth");
  int n = split(line, words, 4);
#if BUG
  if (n < 2)
#else
  if (n < 3)
#endif
    return 1;
  sink(words[0][0]);
  sink(words[1][0]);
  sink(words[2][0]); // uninit
  return 0;
}
