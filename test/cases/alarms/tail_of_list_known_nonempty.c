/* A walk of a circular list finds its last weight after an emptiness test. */
#include "case.h"

struct node {
  struct node *next;
  int weight;
};

static int is_empty(const struct node *head) { return head->next == head; }

static void report_last(const struct node *head) {
  int last;
#if BUG
  if (!head->next)
#else
  if (is_empty(head))
#endif
    return;
  for (const struct node *n = head->next; n != head; n = n->next)
    last = n->weight;
  sink(last); // uninit
}

int main(void) {
  struct node head = {&head, 0}, nodes[3];
  for (int i = 0; i < 3; i++)
    if (input() == 1) {
      nodes[i].weight = i;
      nodes[i].next = head.next;
      head.next = &nodes[i];
    }
  report_last(&head);
  return is_empty(&head);
}
