/* Each entry of a prefix table depends only on earlier entries. */
#include "case.h"
#include <string.h>

static void prefixes(const char *p, int n, int *fail) {
  int k = 0;
#if !BUG
  fail[0] = 0;
#endif
  for (int i = 1; i < n; i++) {
    while (k > 0 && p[i] != p[k])
      if ((k = fail[k - 1]) < 0) // uninit
        return;
    if (p[i] == p[k])
      k++;
    fail[i] = k;
  }
}

int main(void) {
  const char *pattern = input() ? "abab" : "aabc";
  int fail[8];
  int n = strlen(pattern);
  prefixes(pattern, n, fail);
  sink(fail[n - 1]);
  return 0;
}
