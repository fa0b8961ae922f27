/* A handler that is only called through a pointer returns a one-word struct
 * that one path never set. */
#include "case.h"

typedef struct {
  long cents;
} price;
typedef price rule(int items);

static price discount(int items) {
#if BUG
  price off;
#else
  price off = {0};
#endif
  if (items > 1)
    off.cents = 50 * items;
  return off; // uninit
}

static price postage(int items) { return (price){120 + items}; }

static rule *rules[4];
static int rule_count;

void add_rule(rule *apply) { rules[rule_count++] = apply; }

void print_bill(int items) {
  for (int i = 0; i < rule_count; i++)
    sink(rules[i](items).cents); // uninit
}

int main(void) {
  add_rule(discount);
  add_rule(postage);
  print_bill(input());
  return 0;
}
