#include "packed.h"
#include <stddef.h>
#include <string.h>

static const char *const entries[] = {"sred", "i7", "sblue"};

int packed_get(int index, const char **string, unsigned *length, long *number) {
  if (index < 0 || index > 2)
    return 0;
  const char *entry = entries[index];
  *string = NULL;
  if (entry[0] == 's') {
    *string = entry + 1;
    *length = strlen(entry + 1);
  } else {
    *number = entry[1] - '0';
  }
  return 1;
}
