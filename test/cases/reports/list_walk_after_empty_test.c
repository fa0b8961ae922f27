/* A circular list that is not empty runs its loop body at least once. */
#include "case.h"

struct link {
  struct link *next;
  int id;
};

static int list_empty(const struct link *head) { return head->next == head; }

static void report_last(const struct link *head) {
  int id;
#if BUG
  if (!head->next)
#else
  if (list_empty(head))
#endif
    return;
  for (const struct link *l = head->next; l != head; l = l->next)
    id = l->id;
  sink(id); // uninit
}

int main(void) {
  struct link head = {&head, 0}, nodes[3];
  for (int i = (input() & 3) - 1; i >= 0; i--) {
    nodes[i].id = i;
    nodes[i].next = head.next;
    head.next = &nodes[i];
  }
  sink(list_empty(&head));
  report_last(&head);
  return 0;
}
