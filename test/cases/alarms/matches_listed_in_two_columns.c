/* Matches are appended to an array, then printed in two columns. */
#include "case.h"

static void list_matches(int wanted) {
  int found[16], n = 0;
  for (int code = 0; code < 16; code++)
    if (code % 5 <= wanted)
      found[n++] = code;
  int rows = (n + 1) / 2;
  for (int k = 0; k < rows; k++) {
    sink(found[k]);
    int right = k + rows;
#if BUG
    if (right <= n)
#else
    if (right < n)
#endif
      sink(found[right]); // uninit
  }
}

int main(void) {
  list_matches(input());
  return 0;
}
