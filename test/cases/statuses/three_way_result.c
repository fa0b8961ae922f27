/* Negative is an error, zero is the end, and only positive gives a record. */
#include "case.h"

struct record {
  int key;
  int size;
};

static int next_record(int *cursor, struct record *record) {
  if (*cursor >= 2)
    return 0;
  if (input() == 0)
    return -74;
  record->key = (*cursor)++;
  record->size = 8;
  return 1;
}

static int first_size(int cursor) {
  struct record record;
  int found = next_record(&cursor, &record);
  if (found < 0)
    return found;
#if !BUG
  if (found == 0)
    return -2;
#endif
  return record.size; // uninit
}

int main(void) {
  sink(first_size(input())); // uninit
  return 0;
}
