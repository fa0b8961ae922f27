/* A lookup fails and leaves a whole array unwritten. Its result is ignored, and
 * a loop then reads the array. */
#include "case.h"
#include <string.h>

struct shelf {
  unsigned count;
  char codes[3][8];
};
struct search {
  unsigned slot;
  const char *wanted;
};

int code_at(char *code, const struct shelf *shelf, unsigned slot) {
  if (slot >= shelf->count)
    return 0;
  memcpy(code, shelf->codes[slot], 8);
  return 1;
}

static int shared_letters(const char *code, const struct search *search) {
  int n = 0;
  while (search->wanted[n] && search->wanted[n] == code[n]) // uninit
    n++;
  return n;
}

void compare(const struct shelf *shelf, const struct search *search) {
  char code[8];
#if BUG
  code_at(code, shelf, search->slot);
#else
  if (!code_at(code, shelf, search->slot))
    return;
#endif
  sink(shared_letters(code, search));
}

static void (*volatile step)(const struct shelf *,
                             const struct search *) = compare;

int main(void) {
  static const struct shelf shelf = {3, {"ab", "ac", "b"}};
  struct search search = {input(), "ab"};
  step(&shelf, &search);
  return 0;
}
