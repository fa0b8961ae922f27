#include "checker/rest/values.h"

#include "program/operands.h"

int64_t uw_address_number(uint32_t entity) { return UW_FAR + entity; }

uw_held uw_held_in(const uw_body *body, uw_ref value) {
  uw_held held = {0};
  uint32_t entity = uw_entity_of(body->unit, value);
  if (entity != UW_NONE)
    return (uw_held){true, uw_address_number(entity)};
  held.known = uw_number_of(body->unit->module, value, &held.number);
  return held;
}

static bool is_cleared_unit(const uw_function *function, const uw_inst *inst) {
  const uw_inst *load =
      inst && inst->op == UW_AND ? uw_definition(function, inst->a) : NULL;
  return load && load->op == UW_LOAD && load->flags & UW_MOVES_BYTES;
}

uw_ref uw_stored_operand(const uw_view *view, const uw_touch *set) {
  const uw_function *function = view->places->body.function;
  uw_ref value = set->zeroes ? UW_REF_SMALL : set->value;
  const uw_inst *inst = uw_definition(function, value);
  if (is_cleared_unit(function, inst))
    return UW_REF_SMALL;
  if (inst && inst->op == UW_OR &&
      is_cleared_unit(function, uw_definition(function, inst->a)))
    return inst->b;
  return inst && uw_is_cast(inst->op) ? inst->a : value;
}

static uw_member_value *find_value(const uw_member_values *of, int64_t number) {
  for (uint32_t k = 0; k < of->known.count; k++)
    if (of->known.items[k].number == number)
      return &of->known.items[k];
  return NULL;
}

/* Whether a member then holds the value itself, and not a part of it. */
static bool fits(const uw_touch *set, uw_bits member, uw_held held) {
  return held.known && set->bits.low <= member.low &&
         member.high <= set->bits.high &&
         (!held.number ||
          member.high - member.low == set->bits.high - set->bits.low);
}

void uw_add_value(uw_values *values, const uw_touch *set, uw_held held,
                  uint64_t mask, bool is_first) {
  const uw_members *m = values->members;
  for (uint32_t k = 0; k < m->all.count && m->all.items[k].low < set->bits.high;
       k++) {
    uw_member_values *of = &values->of[k];
    uint64_t *known = &of->any;
    if (!uw_overlap(m->all.items[k], set->bits))
      continue;
    if (fits(set, m->all.items[k], held)) {
      if (!find_value(of, held.number))
        UW_PUSH(m->arena, of->known,
                (uw_member_value){held.number, 0, is_first});
      known = &find_value(of, held.number)->mask;
    }
    values->grew |= (mask & ~*known) != 0;
    *known |= mask;
  }
}

void uw_tie_values(uw_values *values) {
  const uw_members *m = values->members;
  for (const uw_tie *tie = m->ties.items;
       tie && tie < m->ties.items + m->ties.count; tie++) {
    const uw_touch *set = tie->touch;
    uw_held held =
        uw_held_in(&tie->view->places->body, uw_stored_operand(tie->view, set));
    for (uint32_t k = 0;
         k < m->all.count && m->all.items[k].low < set->bits.high; k++)
      if (uw_overlap(m->all.items[k], set->bits) &&
          (held.known ? !find_value(&values->of[k], held.number)
                      : !values->of[k].any)) {
        values->of[k].tied |= tie->mask & ~set->mask;
        values->of[k].near |= tie->near & ~set->mask;
      }
  }
}
