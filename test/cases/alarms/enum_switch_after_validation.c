/* A request is validated once; a later switch lists only the valid kinds. */
#include "case.h"

enum event { LOST, CHANGED, UPDATED, EVENT_COUNT };

static int valid_event(int kind) {
#if BUG
  return kind >= 0 && kind <= EVENT_COUNT;
#else
  return kind >= 0 && kind < EVENT_COUNT;
#endif
}

static void emit(int kind) {
  int detail_size;
  switch (kind) {
  case LOST:
    detail_size = 8;
    break;
  case CHANGED:
    detail_size = 32;
    break;
  case UPDATED:
    detail_size = 1;
    break;
  }
  sink(detail_size); // uninit
}

int main(void) {
  int kind = input();
  if (!valid_event(kind))
    return 1;
  emit(kind);
  return 0;
}
