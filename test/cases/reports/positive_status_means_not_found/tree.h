struct item {
  int key, size;
};

int tree_search(int key, struct item *found);
