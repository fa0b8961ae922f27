/* Objects are cut from a pool that does not clear them. */
#include "case.h"
#include <stdlib.h>

struct pool {
  char *next, *end;
};
struct word {
  int length, uses;
};
static struct pool pool;
static struct word *words[2];

static void *pool_get(struct pool *from, size_t size) {
  if ((size_t)(from->end - from->next) < size) {
    from->next = malloc(4096);
    if (!from->next)
      abort();
    from->end = from->next + 4096;
  }
  char *block = from->next;
  from->next = block + size;
  return block;
}

static void intern(int slot) {
  struct word *word = pool_get(&pool, sizeof *word);
  word->length = slot;
#if !BUG
  word->uses = 0;
#endif
  words[slot] = word;
}

int main(void) {
  intern(0);
  intern(1);
  struct word *word = words[input() % 2];
  if (word->uses++) // uninit
    sink(word->length);
  return 0;
}
