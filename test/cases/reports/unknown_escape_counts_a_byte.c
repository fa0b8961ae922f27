/* An unescaper counts an output byte for an escape that it does not know. */
#include "case.h"

static int unescape(const char *s, char *out) {
  int n = 0;
  for (; *s; s++) {
    if (*s != '\\') {
      out[n++] = *s;
      continue;
    }
    if (!*++s)
      break;
    switch (*s) {
    case 'n':
      out[n] = '\n';
      break;
    case 't':
      out[n] = '\t';
      break;
    default:
#if !BUG
      out[n] = *s;
#endif
      break;
    }
    n++;
  }
  return n;
}

int main(void) {
  char out[16];
  int n = unescape(input() ? "a\\n" : "a\\q", out);
  for (int i = 0; i < n; i++)
    sink(out[i]); // uninit
  return 0;
}
