/* A visitor stores its result and says so; the walk may visit nothing. */
#include "case.h"

struct search {
  int wanted;
  int found;
  int index;
};

static void for_each(int count, void (*visit)(int, void *), void *cookie) {
  for (int i = 0; i < count; i++)
    visit(i, cookie);
}

static void match(int index, void *cookie) {
  struct search *search = cookie;
  if (index == search->wanted) {
    search->index = index;
    search->found = 1;
  }
}

int main(void) {
  struct search search;
  search.wanted = 1;
  search.found = 0;
  for_each(input(), match, &search);
  if (BUG || search.found)
    sink(search.index); // uninit
  return 0;
}
