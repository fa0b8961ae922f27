struct iterator {
  int started;
  int position;
};
void iterator_begin(struct iterator *iterator);
int iterator_next(struct iterator *iterator, int *key);
