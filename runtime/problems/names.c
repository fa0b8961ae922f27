#include "problems/names.h"

#include <stdlib.h>
#include <string.h>

static int compare_names(const void *a, const void *b) {
  return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

void uw_sort_names(uw_strings *names) {
  if (names->count)
    qsort(names->items, names->count, sizeof *names->items, compare_names);
}

const char *uw_set_text(uw_arena *arena, const uw_strings *names) {
  size_t size = sizeof "{}";
  for (uint32_t i = 0; i < names->count; i++)
    size += strlen(names->items[i]) + strlen(", ");
  char *text = uw_alloc(arena, size, 1);
  char *end = stpcpy(text, "{");
  for (uint32_t i = 0; i < names->count; i++)
    end = stpcpy(i ? stpcpy(end, ", ") : end, names->items[i]);
  *end = '}';
  return text;
}
