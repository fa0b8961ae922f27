#include "walk.h"
#include "case.h"

void walk(int count, void (*visit)(const struct entry *, void *), void *data) {
  while (count--) {
    struct entry e;
    if (input()) {
      e.kind = REGULAR;
      e.size = 512;
    } else {
      e.kind = UNREADABLE;
    }
    visit(&e, data);
  }
}
