#include "checker/rest/intents.h"

/* Members that are left out together, and later set together:
 *   void reader_attach(reader *r, char *p) { r->begin = p; r->at = p; } */
static uint64_t second_step(const uw_constructions *all,
                            const uw_construction *made) {
  const uw_members *m = made->values.members;
  uint64_t mask = 0;
  (void)all;
  for (uint32_t k = 0; k < m->ties.count; k++) {
    const uw_tie *tie = &m->ties.items[k];
    uint64_t own = tie->touch->updates ? 0 : tie->touch->mask & made->forgotten;
    uint64_t others = tie->beside & made->forgotten & ~tie->touch->mask;
    if (own && others)
      mask |= own | others;
  }
  return mask;
}

/* The members that some function reads along with one of `own`. */
static uint64_t read_with(const uw_members *m, uint64_t own) {
  uint64_t mask = 0;
  for (uint32_t v = 0; v < m->views.all.count; v++) {
    const uw_view *view = &m->views.all.items[v];
    uint64_t read = 0;
    for (uint32_t t = 0; t < view->touches.count; t++)
      read |= view->touches.items[t].kind == UW_TOUCH_READ
                  ? view->touches.items[t].mask
                  : 0;
    mask |= read & own ? read : 0;
  }
  return mask;
}

/* Each of two constructors sets a member that the other leaves out, and no
 * function reads both. */
static uint64_t other_kind(const uw_constructions *all,
                           const uw_construction *made) {
  uint64_t mask = 0;
  for (uint32_t k = 0; k < all->count; k++)
    if (all->items[k].forgotten & ~made->forgotten)
      mask |= made->forgotten & ~all->items[k].forgotten &
              ~read_with(made->values.members,
                         all->items[k].forgotten & ~made->forgotten);
  return mask;
}

static bool is_first_value(const uw_values *values, uint32_t member,
                           int64_t number) {
  const uw_member_values *of = &values->of[member];
  for (uint32_t v = 0; v < of->known.count; v++)
    if (of->known.items[v].number == number)
      return true;
  return false;
}

/* Whether a store changes a member from one number to another. */
static bool raises_flag(const uw_values *values, const uw_tie *tie) {
  const uw_members *m = values->members;
  uw_held held = uw_held_in(&tie->view->places->body,
                            uw_stored_operand(tie->view, tie->touch));
  for (uint32_t k = 0; held.known && k < m->all.count; k++)
    if (uw_overlap(m->all.items[k], tie->touch->bits))
      return values->of[k].known.count && !values->of[k].any &&
             !is_first_value(values, k, held.number);
  return false;
}

/* Every setter, constructors aside, raises a flag too:
 *   void sum_begin(file *f) { f->sum = 0; f->is_summing = 1; } */
static uint64_t flagged(const uw_constructions *all,
                        const uw_construction *made) {
  const uw_members *m = made->values.members;
  const uw_tie *ties = m->ties.items;
  uint64_t with = 0;
  uint64_t without = 0;
  (void)all;
  for (uint32_t first = 0, end = 0; first < m->ties.count; first = end) {
    const uint32_t *block_of = ties[first].view->places->shape->block_of;
    bool raised = false;
    for (; end < m->ties.count && ties[end].view == ties[first].view &&
           block_of[ties[end].touch->inst] == block_of[ties[first].touch->inst];
         end++)
      raised |= ties[end].beside & made->forgotten &&
                raises_flag(&made->values, &ties[end]);
    if (ties[first].touch->owner != UW_OWNER_FRESH)
      *(raised ? &with : &without) |= ties[first].beside;
  }
  return with & ~without;
}

/* The members that some code sets by name, without reading them first. */
static uint64_t set_by_name(const uw_members *m) {
  uint64_t set = 0;
  for (uint32_t k = 0; k < m->ties.count; k++)
    set |= m->ties.items[k].beside;
  return set;
}

/* Half the program can get at the object, by ways that are not all examined. */
static uint64_t widespread(const uw_constructions *all,
                           const uw_construction *made) {
  (void)all;
  return made->values.members->is_cut ? set_by_name(made->values.members) : 0;
}

/* A pass over all the objects sets the member, before a pass that reads it:
 *   for (node = first; node; node = node->next) node->visited = 0; */
static uint64_t swept(const uw_constructions *all,
                      const uw_construction *made) {
  const uw_members *m = made->values.members;
  uint64_t mask = 0;
  (void)all;
  for (const uw_tie *tie = m->ties.items;
       tie && tie < m->ties.items + m->ties.count; tie++) {
    const uw_shape *shape = tie->view->places->shape;
    const uw_touch *set = tie->touch;
    const uw_loop *loop = shape->loop[shape->block_of[set->inst]];
    if (!loop || set->updates || set->owner >= UW_OWNER_FRESH)
      continue;
    if (set->is_element ||
        (uw_kind_of(set->base) == UW_REF_INST &&
         uw_in_loop(shape, shape->block_of[uw_index_of(set->base)], loop)))
      mask |= set->mask;
  }
  return mask;
}

static uint64_t expected(const uw_members *m) {
  uint64_t mask = 0;
  for (uint32_t v = 0; v < m->views.all.count; v++) {
    const uw_view *view = &m->views.all.items[v];
    for (uint32_t t = 0; t < view->touches.count; t++)
      mask |= view->touches.items[t].expects ? view->touches.items[t].mask : 0;
  }
  return mask;
}

/* Most members are left out, so the object serves some narrow purpose. That
 * does not excuse a member that no code sets by name. If this is the only such
 * constructor, nor does it excuse one in which a read expects a value. */
static uint64_t partial(const uw_constructions *all,
                        const uw_construction *made) {
  const uw_members *m = made->values.members;

  int left = __builtin_popcountll(made->forgotten);
  if (left < 2 || 2 * left <= __builtin_popcountll(m->wanted))
    return 0;
  if (m->is_cut)
    return made->forgotten;
  return set_by_name(m) & ~(all->count == 1 ? expected(m) : 0);
}

/* Whether a library's users may call the function. */
static bool is_offered(const uw_members *m, const uw_view *view) {
  const uw_calls *calls = view->places->body.calls;
  return uw_is_root(calls, view->function) ||
         (m->is_library && uw_is_entry(calls, view->function));
}

/* A library's functions may be called in any order, so there a member needs a
 * first value if any code resets it or expects one. */
uint64_t uw_computed_members(const uw_members *m) {
  uint64_t set = 0;
  uint64_t has_default = expected(m);
  for (uint32_t v = 0; v < m->views.all.count; v++) {
    const uw_view *view = &m->views.all.items[v];
    for (uint32_t t = 0; t < view->touches.count; t++) {
      const uw_touch *touch = &view->touches.items[t];

      if (touch->kind != UW_TOUCH_SET || !touch->value || touch->updates ||
          touch->owner >= UW_OWNER_FRESH)
        continue;
      uw_ref value = uw_stored_operand(view, touch);
      has_default |= uw_kind_of(value) == UW_REF_SMALL ? touch->mask : 0;
      if (uw_kind_of(value) != UW_REF_PARAM && !is_offered(m, view))
        set |= touch->mask;
    }
  }
  return m->is_library ? set & ~has_default : set;
}

const uw_intent uw_intents[UW_INTENT_COUNT] = {
    {second_step, "the step that sets it, with other members, to be left out"},
    {other_kind, "the reader to get this kind of object, and not another"},
    {flagged, "a read without the flag that is raised when it is set"},
    {partial, "the reader to get an object that is mostly left unwritten"},
    {swept, "the read to come before the pass that sets it in every object"},
    {widespread,
     "none of the many functions that pass the object on to set it first"}};
