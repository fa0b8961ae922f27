/* Each caller of a constructor sets one more member, except for one. */
#include "case.h"
#include <stdlib.h>

struct node {
  int key, weight;
  struct node *next;
};
static struct node *buckets[4];

static struct node *node_new(int key) {
  struct node *node = malloc(sizeof *node);
  if (!node)
    abort();
  node->key = key;
  node->next = buckets[key % 4];
  buckets[key % 4] = node;
  return node;
}

static void add_heavy(int key) { node_new(key)->weight = 10; }

static void add_light(int key) {
#if BUG
  node_new(key);
#else
  node_new(key)->weight = 1;
#endif
}

int main(void) {
  add_heavy(input());
  add_light(input());
  for (int b = 0; b < 4; b++)
    for (struct node *node = buckets[b]; node; node = node->next)
      sink(node->weight); // uninit
  return 0;
}
