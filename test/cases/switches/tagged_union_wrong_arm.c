/* The tag says which member of a union was written. */
#include "case.h"

struct value {
  enum { NOTHING, NUMBER, RANGE } tag;
  union {
    int number;
    struct {
      int low, high;
    } range;
  } as;
};

static void parse(struct value *value) {
  int form = input();
  if (form == 0) {
    value->tag = NOTHING;
  } else if (form == 1) {
    value->tag = BUG ? RANGE : NUMBER;
    value->as.number = 4;
  } else {
    value->tag = RANGE;
    value->as.range.low = 1;
    value->as.range.high = 9;
  }
}

static void print(const struct value *value) {
  switch (value->tag) {
  case NOTHING:
    break;
  case NUMBER:
    sink(value->as.number);
    break;
  case RANGE:
    sink(value->as.range.high); // uninit
    break;
  }
}

int main(void) {
  struct value value;
  parse(&value);
  print(&value); // uninit
  return 0;
}
