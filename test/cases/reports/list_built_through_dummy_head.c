/* A dummy head on the stack gets its link through the tail pointer. */
#include "case.h"
#include <stddef.h>

struct node {
  struct node *next;
  int key;
};

static struct node *keep_odd(struct node *list) {
  struct node head, *tail = &head;
  for (; list; list = list->next)
    if (list->key & 1) {
      tail->next = list;
      tail = list;
    }
#if BUG
  if (tail != &head)
    tail->next = NULL;
#else
  tail->next = NULL;
#endif
  return head.next; // uninit
}

int main(void) {
  struct node b = {NULL, input()}, a = {&b, input()};
  for (struct node *n = keep_odd(&a); n; n = n->next)
    sink(n->key);
  return 0;
}
