#include "supergraph/objects/track.h"

uint32_t uw_first_event(const uw_track *track, uint32_t inst) {
  uint32_t low = 0;
  for (uint32_t high = track->events.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (track->events.items[middle].inst < inst)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* How many of the object's bounds are at or below `bit`. */
static uint32_t bounds_up_to(const uw_object *object, int64_t bit) {
  uint32_t low = 0;
  for (uint32_t high = object->cell_count + 1; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (object->bounds[middle] <= bit)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

void uw_cells_over(const uw_object *object, int64_t low, int64_t high,
                   uint32_t *first, uint32_t *end) {
  *first = *end = object->first_fact;
  if (low >= high || !object->cell_count)
    return;
  *first += (uint32_t)uw_max(bounds_up_to(object, low), 1) - 1;
  *end += (uint32_t)uw_min(bounds_up_to(object, high - 1), object->cell_count);
  *first = (uint32_t)uw_min(*first, *end);
}

bool uw_has_cell(const uw_track *track, uint32_t object, int64_t low,
                 int64_t high, uint8_t flag) {
  uint32_t first = 0;
  uint32_t end = 0;
  uw_cells_over(&track->objects.items[object], low, high, &first, &end);
  while (first < end && !(track->cell_flags[first] & flag))
    first++;
  return first < end;
}

bool uw_is_open_array(const uw_track *track, uint32_t object) {
  const uw_object *o = &track->objects.items[object];
  for (uint32_t c = 0; o->size >= UW_FAR && c < o->cell_count; c++)
    if ((track->cell_flags[o->first_fact + c] &
         (UW_CELL_MODIFIED | UW_CELL_BLURRED)) == UW_CELL_MODIFIED &&
        o->bounds[c + 1] < UW_FAR)
      return false;
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_product *product = track->events.items[e].product;
    if (product && product->unwritten.count &&
        (product->unwritten.count > 1 || product->unwritten.items->low))
      return false;
  }
  return o->kind == UW_OBJECT_BLOCK && o->size >= UW_FAR;
}

bool uw_same_path(const uw_path *a, const uw_path *b) {
  return a->ref == b->ref && a->global == b->global && a->length == b->length &&
         a->result == b->result && a->by_value == b->by_value &&
         !memcmp(a->steps, b->steps, a->length * sizeof *a->steps);
}

bool uw_same_doors(const uw_doors *a, const uw_doors *b) {
  for (uint32_t i = 0; a->count == b->count && i < a->count; i++)
    if (!uw_same_path(&a->items[i].path, &b->items[i].path) ||
        memcmp(&a->items[i].at, &b->items[i].at, sizeof(uw_spot)) != 0)
      return false;
  return a->count == b->count;
}
