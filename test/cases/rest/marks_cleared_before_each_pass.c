/* A pass clears every mark before another pass tests them. */
#include "case.h"
#include <stdlib.h>

struct page {
  int marked;
  struct page *next;
};
static struct page *chains[2];

static void add_page(int chain) {
  struct page *page = malloc(sizeof *page);
  if (!page)
    abort();
  page->next = chains[chain];
  chains[chain] = page;
}

static void sweep(int chain) {
#if !BUG
  for (struct page *page = chains[chain]; page; page = page->next)
    page->marked = 0;
#endif
  for (struct page *page = chains[chain]; page; page = page->next)
    if (page->marked) // uninit
      sink(1);
}

int main(void) {
  add_page(0);
  add_page(1);
  sweep(input() % 2);
  return 0;
}
