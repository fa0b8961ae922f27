/* An inverted search selects lines that did not match, which have no match
 * offsets. */
#include "case.h"
#include <regex.h>

static void search(const regex_t *pattern, const char *line, int invert) {
  regmatch_t match;
  int found = regexec(pattern, line, 1, &match, 0) == 0;
  if (found == invert)
    return;
#if !BUG
  if (found)
#endif
    sink(match.rm_so); // uninit
  sink(line[0]);
}

int main(void) {
  regex_t pattern;
  if (regcomp(&pattern, "b+", REG_EXTENDED))
    return 1;
  const char *line = input() ? "abba" : "cat";
  search(&pattern, line, input() & 1);
  regfree(&pattern);
  return 0;
}
