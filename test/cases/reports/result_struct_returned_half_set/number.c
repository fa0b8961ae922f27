#include "number.h"
#include <stdlib.h>

struct parsed parse_number(const char *text) {
  struct parsed p;
  if (text[0] && !text[1]) {
    p.value = text[0] - '0';
    p.end = text + 1;
#if !BUG
    p.overflow = 0;
#endif
    return p;
  }
  char *end;
  p.value = strtol(text, &end, 10);
  p.end = end;
  p.overflow = p.value > 65535;
  return p;
}
