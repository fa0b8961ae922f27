/* A run-length coded table may stop early, yet the table builder reads a length
 * for every symbol. */
#include "case.h"
#include <string.h>

enum { SYMBOLS = 6 };

static int read_lengths(unsigned char *lengths) {
  int n = 0;
  while (n < SYMBOLS) {
    int run = input();
    if (run == 0)
      break;
    if (n + run > SYMBOLS)
      return -1;
    while (run--)
      lengths[n++] = 3;
  }
#if !BUG
  memset(lengths + n, 0, SYMBOLS - n);
#endif
  return 0;
}

static int code_space(const unsigned char *lengths) {
  int used = 0;
  for (int i = 0; i < SYMBOLS; i++)
    if (lengths[i]) // uninit
      used += 256 >> lengths[i];
  return used;
}

int main(void) {
  unsigned char lengths[SYMBOLS];
  if (read_lengths(lengths) < 0)
    return 1;
  sink(code_space(lengths));
  return 0;
}
