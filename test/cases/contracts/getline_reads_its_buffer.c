/* getline reads the pointer that it is to replace. */
#include "case.h"
#include <stdio.h>
#include <stdlib.h>

static int count_lines(FILE *file) {
  char *line;
  size_t capacity = 0;
  int count = 0;
#if !BUG
  line = NULL;
#endif
  while (file && getline(&line, &capacity, file) > 0) // uninit
    count++;
  free(line); // uninit
  return count;
}

int main(void) {
  sink(count_lines(fopen(input() ? "/dev/null" : "no-such-file", "r")));
  return 0;
}
