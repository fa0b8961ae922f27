/* A pointer past a record's header is not null, so no number is read. */
#include "case.h"
#include <stddef.h>
static void get(const char *record, const char **text, long *number) {
  *text = NULL;
  if (record[0] == 'n')
    *number = record[1];
  else if (!BUG || input())
    *text = record + 2;
}
void show(const char *record) {
  const char *text;
  long number;
  get(record, &text, &number);
  if (!text)
    sink(number); // uninit
}
int main(void) {
  show(input() ? "n1" : "x1");
  return 0;
}
