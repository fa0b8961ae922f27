/* Insertion sets the parent link of every node but the root. */
#include "case.h"
#include <stdlib.h>

struct node {
  struct node *left, *right, *parent;
  int key;
};

static struct node *insert(struct node **root, int key) {
  struct node *parent = NULL, **link = root;
  while (*link) {
    parent = *link;
    link = key < parent->key ? &parent->left : &parent->right;
  }
  struct node *n = malloc(sizeof *n);
  if (!n)
    exit(1);
  n->left = n->right = NULL;
  n->key = key;
#if BUG
  if (parent)
#endif
    n->parent = parent;
  return *link = n;
}

int main(void) {
  struct node *root = NULL;
  insert(&root, input());
  struct node *n = insert(&root, input());
  int depth = 0;
  while (n->parent) { // uninit
    n = n->parent;
    depth++;
  }
  sink(depth);
  return 0;
}
