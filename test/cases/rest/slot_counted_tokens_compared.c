/* A slot of a growing array is counted before it is parsed. The reader matches
 * tokens with strncmp. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

struct item {
  int type;
  long number;
};
struct list {
  unsigned long used, room;
  struct item *items;
};
struct reader {
  const char *at;
};

static void list_free(struct list *list) {
  for (unsigned long i = 0; i < list->used; i++)
    if (list->items[i].type == 2) // uninit
      sink(list->items[i].number);
  free(list->items);
  free(list);
}

static struct item *list_extend(struct list *list) {
  if (list->used == list->room) {
    list->room = list->room ? 2 * list->room : 16;
    list->items = realloc(list->items, list->room * sizeof(struct item));
    if (!list->items)
      abort();
  }
#if !BUG
  memset(&list->items[list->used], 0, sizeof(struct item));
#endif
  return &list->items[list->used++];
}

static int accept(struct reader *r, const char *word) {
  size_t n = strlen(word);
  while (*r->at == ' ')
    r->at++;
  if (strncmp(r->at, word, n) != 0)
    return 0;
  r->at += n;
  return 1;
}

int list_read(struct reader *r) {
  struct list *list = calloc(1, sizeof *list);
  if (!list)
    return -1;
  while (!accept(r, "]")) {
    struct item *item = list_extend(list);
    if (!accept(r, "one")) {
      list_free(list);
      return -1;
    }
    item->number = 1;
    item->type = 1;
  }
  list_free(list);
  return 0;
}

int main(int argc, char **argv) {
  struct reader r = {strdup(argc > 1 ? argv[1] : "one two]")};
  return r.at && list_read(&r) == 0;
}
