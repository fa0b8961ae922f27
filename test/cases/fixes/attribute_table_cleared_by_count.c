/* An attribute table is cleared with its element count as the byte count. */
#include "case.h"
#include <string.h>

enum { ATTR_NAME, ATTR_MTU, ATTR_MASTER, ATTR_COUNT };

struct attribute {
  int type, value;
};

static void parse_attributes(const struct attribute **table, int count,
                             const struct attribute *a, int n) {
#if BUG
  memset(table, 0, count);
#else
  memset(table, 0, count * sizeof *table);
#endif
  for (; n > 0; a++, n--)
    if (a->type < count)
      table[a->type] = a;
}

static void show_link(const struct attribute *message, int n) {
  const struct attribute *table[ATTR_COUNT];
  parse_attributes(table, ATTR_COUNT, message, n);
  if (table[ATTR_MASTER]) // uninit
    sink(table[ATTR_MASTER]->value);
}

int main(void) {
  struct attribute message[2] = {{ATTR_MTU, 1500}, {input(), 7}};
  show_link(message, 2);
  return 0;
}
