/* Digits are collected lowest first and emitted backwards; there is always at
 * least one. */
#include "case.h"

static void print_number(unsigned value, unsigned base) {
  char digits[32];
  int n = 0;
  do {
    digits[n++] = "0123456789abcdef"[value % base];
    value /= base;
  } while (value && n < 31);
#if BUG
  for (int i = n; i >= 0; i--)
#else
  for (int i = n - 1; i >= 0; i--)
#endif
    sink(digits[i]); // uninit
}

int main(void) {
  unsigned value = input() * 99;
  print_number(value, input() ? 10 : 16);
  return 0;
}
