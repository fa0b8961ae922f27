/* A constructor gets its block from an allocator hook, whose only value in the
 * program is a malloc wrapper. */
#include "case.h"
#include <stdlib.h>

struct hooks {
  void *(*take)(size_t);
  void (*give)(void *);
};
struct garden {
  struct hooks hooks;
  int plants;
};
struct plant {
  int height, thirst;
};

static void *plain_take(size_t size) { return malloc(size); }
static void plain_give(void *block) { free(block); }
static const struct hooks plain = {plain_take, plain_give};

void garden_open(struct garden *garden, const struct hooks *hooks) {
  garden->hooks = *hooks;
  garden->plants = 0;
}

struct plant *sow(struct garden *garden) {
  struct plant *plant = garden->hooks.take(sizeof *plant);
  if (!plant)
    abort();
  plant->height = 0;
#if !BUG
  plant->thirst = 0;
#endif
  garden->plants++;
  return plant;
}

int main(void) {
  struct garden garden;
  garden_open(&garden, &plain);
  struct plant *plant = sow(&garden);
  sink(plant->thirst); // uninit
  garden.hooks.give(plant);
  return 0;
}
