/* Digits are written backwards from the end, then read from the cursor. */
#include "case.h"

static void print_unsigned(unsigned value) {
  char digits[12];
  char *end = digits + sizeof digits, *p = end;
  do {
    *--p = '0' + value % 10;
    value /= 10;
  } while (value);
  while (end - p < 4)
#if BUG
    --p;
#else
    *--p = '0';
#endif
  for (; p < end; p++)
    sink(*p); // uninit
}

int main(void) {
  print_unsigned(407 * input());
  return 0;
}
