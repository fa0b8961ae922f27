/* A handler and its cookie are stored in a parser, which calls them later. */
#include "case.h"

struct parser {
  void (*on_number)(void *cookie, int number);
  void *cookie;
};
struct totals {
  int count;
  int largest;
};

static void parse(const struct parser *parser) {
  for (int i = 0; i < 2; i++)
    parser->on_number(parser->cookie, input()); // uninit
}

static void note_number(void *cookie, int number) {
  struct totals *totals = cookie;
  totals->count++;
  if (number > totals->largest) // uninit
    totals->largest = number;
}

int main(void) {
  struct totals totals;
  struct parser parser = {note_number, &totals};
  totals.count = 0;
#if !BUG
  totals.largest = 0;
#endif
  parse(&parser); // uninit
  sink(totals.count);
  return 0;
}
