#include "support/printable.h"

#include <stdbool.h>

enum { DELETE = 0x7f };

/* UTF-8 spells the C1 controls as 0xc2 and then 0x80 to 0x9f. */
static bool starts_c1_control(const unsigned char *text) {
  return text[0] == 0xc2 && text[1] >= 0x80 && text[1] <= 0x9f;
}

char *uw_make_printable(char *text) {
  for (unsigned char *at = (unsigned char *)text; *at; at++)
    if (starts_c1_control(at))
      at[0] = at[1] = '?';
    else if (*at < ' ' || *at == DELETE)
      *at = '?';
  return text;
}
