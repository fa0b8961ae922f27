/* All the births that leave a function by the same doors are one product. So a
 * caller has one track for it, however many chains of wrappers lie below. */
#include "supergraph/objects/products.h"

#include "program/operands.h"

static bool includes(const uw_product *product, uw_bits bits) {
  for (uint32_t k = product->unwritten.count; k-- > 0;)
    if (product->unwritten.items[k].low <= bits.low)
      return bits.high <= product->unwritten.items[k].high;
  return false;
}

static void add_bits(uw_arena *arena, uw_product *product, uw_bits bits) {
  uint32_t at = product->unwritten.count;
  UW_PUSH(arena, product->unwritten, bits);
  uw_bits *all = product->unwritten.items;
  for (; at && all[at - 1].low > bits.low; at--)
    all[at] = all[at - 1];
  all[at] = bits;
  uint32_t count = at ? at : 1;
  for (uint32_t k = count; k < product->unwritten.count; k++)
    if (all[k].low <= all[count - 1].high)
      all[count - 1].high = uw_max(all[count - 1].high, all[k].high);
    else
      all[count++] = all[k];
  product->unwritten.count = count;
}

static bool is_left_unwritten(const uw_track *track, const uw_object *object,
                              uint32_t fact) {
  return (track->cell_flags[fact] & (UW_CELL_SURVIVES | UW_CELL_BLURRED)) ==
             UW_CELL_SURVIVES &&
         uw_bits_of_fact(object, fact).low < 8 * object->size;
}

/* Whether the function looks at the pointer that it replaces, before it has
 * stored any: it then tends a container, as in `if (!v->items) v->items = ...`.
 */
static bool tends(uw_places *places, const uw_track *track,
                  const uw_path *path) {
  uint32_t holder = path->global ? uw_global_place(places, path->global - 1)
                                 : uw_place_for(places, path->ref);
  for (uint32_t u = places->all.items[holder].first_use; u;
       u = places->uses.items[u].next) {
    const uw_place_use *use = &places->uses.items[u];
    if (use->kind == UW_USE_LOAD && use->inst < track->birth &&
        uw_step_at(uw_spot_of(places, use->pointer)) == path->steps[0])
      return true;
  }
  return false;
}

/* An object in a container or a global is at rest, and no path leads from its
 * birth to its reads. Those that a function has just set up are followed. */
static bool is_at_rest(uw_atlas *atlas, const uw_track *track,
                       const uw_door *doors, uint32_t count) {
  uw_places *places = uw_places_in(atlas, track->function);
  bool recursive = atlas->calls->nodes[track->function].traits & UW_RECURSIVE;
  bool is_array = uw_is_open_array(track, doors->object);
  for (const uw_door *door = doors; door < doors + count; door++) {
    const uw_path *path = &door->path;
    if (!uw_is_fixed(door->at) ||
        (path->length && is_array &&
         (path->length > 1 || path->result || path->global || path->steps[0])))
      return true;
    if (!path->result && path->length &&
        ((path->global && recursive) || (path->length > 1 && path->global) ||
         tends(places, track, path)))
      return true;
  }
  return count > UW_MOST_PATHS;
}

static uw_product *product_for(uw_atlas *atlas, uint32_t function,
                               const uw_door *doors, uint32_t count) {
  uw_door own[UW_MOST_PATHS];
  uw_doors key = {own, count, count};
  for (uint32_t k = 0; k < count; k++) {
    own[k] = doors[k];
    own[k].object = 0;
    own[k].at = uw_spot_at(doors[k].at.first);
  }
  uint32_t variants = 0;
  uw_product **last = &atlas->charts[function].products;
  for (; *last; last = &(*last)->next) {
    if (uw_same_doors(&(*last)->doors, &key))
      return *last;
    variants += (*last)->doors.items->path.length == own->path.length;
  }
  if (variants >= UW_MOST_VARIANTS &&
      atlas->calls->nodes[function].traits & UW_RECURSIVE)
    return NULL;
  *last = UW_NEW(atlas->arena, uw_product, 1);
  key.items = uw_copy(atlas->arena, own, count * sizeof *own);
  **last = (uw_product){.function = function, .doors = key};
  return *last;
}

static void add_producer(uw_atlas *atlas, uw_product *product,
                         const uw_track *track, uint32_t object) {
  for (uint32_t k = 0; k < product->producers.count; k++)
    if (product->producers.items[k].track == track &&
        product->producers.items[k].object == object)
      return;
  uint32_t param = !object && uw_kind_of(track->size) == UW_REF_PARAM
                       ? uw_index_of(track->size)
                       : UW_NONE;
  int64_t size = track->objects.items[object].size;
  if (!product->producers.count || product->size_param == UW_NONE)
    product->size_param = param;
  product->size = uw_max(product->size, size);
  product->on_heap |= track->on_heap;
  UW_PUSH(atlas->arena, product->producers, (uw_producer){track, object});
}

static bool add_object(uw_atlas *atlas, const uw_track *track,
                       const uw_door *doors, uint32_t count,
                       uw_products *grown) {
  const uw_object *object = &track->objects.items[doors->object];
  uw_product *product = NULL;
  for (uint32_t f = object->first_fact;
       f < object->first_fact + object->cell_count; f++) {
    if (!is_left_unwritten(track, object, f))
      continue;
    if (!product) {
      product = is_at_rest(atlas, track, doors, count)
                    ? NULL
                    : product_for(atlas, track->function, doors, count);
      if (!product)
        return false;
      add_producer(atlas, product, track, doors->object);
    }
    if (includes(product, uw_bits_of_fact(object, f)))
      continue;
    add_bits(atlas->arena, product, uw_bits_of_fact(object, f));
    if (!product->grew)
      UW_PUSH(atlas->arena, *grown, product);
    product->grew = true;
  }
  return true;
}

uint32_t uw_add_products(uw_atlas *atlas, const uw_track *track,
                         uw_products *grown) {
  const uw_door *doors = track->exits.items;
  uint32_t at_rest = 0;
  for (uint32_t first = 0, end = 0; first < track->exits.count; first = end) {
    while (end < track->exits.count && doors[end].object == doors[first].object)
      end++;
    at_rest += !add_object(atlas, track, doors + first, end - first, grown);
  }
  return at_rest;
}
