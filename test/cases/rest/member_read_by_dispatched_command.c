/* A constructor forgets a member that only an optional setter writes. Its
 * reader is reached through a command table that is filled at run time. */
#include "case.h"
#include <stdlib.h>

struct oven {
  int heat;
  int timer;
};
typedef void command(struct oven *);

struct oven *oven_new(void) {
  struct oven *oven = malloc(sizeof *oven);
  if (!oven)
    abort();
  oven->heat = 20;
#if !BUG
  oven->timer = 0;
#endif
  return oven;
}

void oven_set_timer(struct oven *oven, int minutes) { oven->timer = minutes; }

static void show_heat(struct oven *oven) { sink(oven->heat); }
static void show_timer(struct oven *oven) {
  sink(oven->timer); // uninit
}

static command *buttons[2];

void wire(int button, command *action) { buttons[button] = action; }

int main(void) {
  wire(0, show_heat);
  wire(1, show_timer);
  struct oven *oven = oven_new();
  if (input())
    oven_set_timer(oven, 5);
  buttons[input() & 1](oven);
  free(oven);
  return 0;
}
