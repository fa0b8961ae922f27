/* A dummy head's link is written through the tail pointer, or not at all. */
#include "case.h"
#include <stddef.h>

struct item {
  struct item *next;
  int keep;
};

static struct item *filter(struct item *list) {
  struct item head;
  struct item *tail = &head;
  for (; list; list = list->next) {
    if (list->keep) {
      tail->next = list;
      tail = list;
    }
  }
#if !BUG
  tail->next = NULL;
#endif
  return head.next; // uninit
}

int main(void) {
  struct item second = {NULL, input()}, first = {&second, input()};
  if (filter(&first)) // uninit
    sink(1);
  return 0;
}
