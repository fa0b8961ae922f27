/* A two-row edit distance seeds one cell too few of its first row. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static int least(int a, int b) { return a < b ? a : b; }

static int distance(const char *a, const char *b) {
  size_t n = strlen(b);
  int *row = malloc((n + 1) * sizeof *row);
  if (!row)
    return -1;
#if BUG
  for (size_t j = 0; j < n; j++)
    row[j] = j;
#else
  for (size_t j = 0; j <= n; j++)
    row[j] = j;
#endif
  for (int i = 0; a[i]; i++) {
    int diagonal = i;
    row[0] = i + 1;
    for (size_t j = 1; j <= n; j++) {
      int above = least(row[j], 1000); // uninit
      row[j] =
          least(least(above, row[j - 1]) + 1, diagonal + (a[i] != b[j - 1]));
      diagonal = above;
    }
  }
  int result = row[n];
  free(row);
  return result;
}

int main(void) {
  sink(distance("stats", input() ? "status" : "stash"));
  return 0;
}
