#include "problems/slice/classes.h"

uw_classes uw_classes_new(uw_arena *arena, uint32_t pointer_count) {
  uw_classes classes = {
      arena, .members = UW_NEW(arena, uw_class_member, pointer_count)};
  for (uint32_t p = 0; p < pointer_count; p++)
    classes.members[p].parent.pointer = p;
  return classes;
}

static int64_t plus(int64_t a, int64_t b) {
  return (int64_t)((uint64_t)a + (uint64_t)b);
}

static int64_t minus(int64_t a, int64_t b) {
  return (int64_t)((uint64_t)a - (uint64_t)b);
}

/* Halves the way to the first of the class as it goes. */
uw_address uw_canonical(uw_classes *classes, uw_address address) {
  uw_class_member *members = classes->members;
  while (members[address.pointer].parent.pointer != address.pointer) {
    uw_address *up = &members[address.pointer].parent;
    uw_address above = members[up->pointer].parent;
    *up = (uw_address){above.pointer, plus(up->offset, above.offset)};
    address = (uw_address){up->pointer, plus(address.offset, up->offset)};
  }
  int64_t period = (int64_t)members[address.pointer].period;
  if (period)
    address.offset = (address.offset % period + period) % period;
  return address;
}

static uint64_t gcd(uint64_t a, uint64_t b) {
  while (b) {
    uint64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

void uw_stride(uw_classes *classes, uw_address address, uint64_t stride) {
  if (address.pointer == UW_NONE)
    return;
  uint64_t *period =
      &classes->members[uw_canonical(classes, address).pointer].period;
  stride = (int64_t)stride < 0 ? -stride : stride;
  uint64_t finer = gcd(*period, stride > UINT32_MAX ? 1 : stride);
  classes->changed |= finer != *period;
  *period = finer;
}

void uw_unify(uw_classes *classes, uw_address a, uw_address b) {
  if (a.pointer == UW_NONE || b.pointer == UW_NONE)
    return;
  a = uw_canonical(classes, a);
  b = uw_canonical(classes, b);
  if (a.pointer == b.pointer) {
    uw_stride(classes, a, (uint64_t)minus(a.offset, b.offset));
    return;
  }
  uw_address low = a.pointer < b.pointer ? a : b;
  uw_address high = a.pointer < b.pointer ? b : a;
  classes->members[high.pointer].parent =
      (uw_address){low.pointer, minus(low.offset, high.offset)};
  uw_stride(classes, low, classes->members[high.pointer].period);
  classes->changed = true;
}

void uw_hold(uw_classes *classes, uw_address holder, uint32_t slot,
             uw_address held) {
  if (holder.pointer != UW_NONE && held.pointer != UW_NONE)
    UW_PUSH(classes->arena, classes->holdings,
            (uw_holding){holder, held, slot});
}

/* One holding of each place is kept for the next round, so the rounds shrink.
 */
void uw_settle_classes(uw_classes *classes) {
  uw_map places = {0};
  uw_holding *holdings = classes->holdings.items;
  do {
    uint32_t kept = 0;
    classes->changed = false;
    uw_map_clear(&places);
    for (uint32_t i = 0; i < classes->holdings.count; i++) {
      uw_holding next = holdings[i];
      uw_address at = uw_canonical(classes, next.holder);
      uint64_t key = uw_mix((uint64_t)next.slot << 32 | at.pointer,
                            next.slot ? 0 : (uint64_t)at.offset);
      uint32_t *first = uw_map_slot(classes->arena, &places, key);
      if (*first) {
        uw_unify(classes, holdings[*first - 1].held, next.held);
      } else {
        holdings[kept] = next;
        *first = ++kept;
      }
    }
    classes->holdings.count = kept;
  } while (classes->changed);
}
