/* A parser gets its lines from a callback and looks at the last character of
 * each. */
#include "case.h"
#include "source.h"

static void parse(char *(*reader)(char *, int, void *), void *stream) {
  char line[8];
  while (reader(line, sizeof line, stream)) {
    int n = 0;
    while (line[n]) // uninit
      n++;
    if (n > 0)
      sink(line[n - 1]);
  }
}

int main(void) {
  const char *text = input() ? "a=1\nb\n" : "c";
  parse(read_from_string, &text);
  return 0;
}
