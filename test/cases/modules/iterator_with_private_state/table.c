#include "table.h"
#include "case.h"

void iterator_begin(struct iterator *iterator) { iterator->started = 0; }

int iterator_next(struct iterator *iterator, int *key) {
  if (iterator->started)
    iterator->position++;
  else
    iterator->position = 0;
  iterator->started = 1;
  if (iterator->position > 1 || input() == 0)
    return 0;
  *key = iterator->position;
  return 1;
}
