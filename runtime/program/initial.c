#include "program/initial.h"

#include <string.h>

/* The first initializer that ends after `offset`, or NULL. */
static const uw_initializer *first_after(const uw_global *global,
                                         uint64_t offset) {
  uint32_t low = 0;
  for (uint32_t high = global->initializer_count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    const uw_initializer *at = &global->initializers[middle];
    if (at->offset + at->size <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low < global->initializer_count ? &global->initializers[low] : NULL;
}

bool uw_initial_value(const uw_program *program, uint32_t entity,
                      int64_t offset, int64_t size, uw_constant *value) {
  const uw_global *global = program->entities[entity].global;
  *value = (uw_constant){0, UW_NONE};
  if (!global || offset < 0 || size < 1 || size > 8 ||
      (uint64_t)offset + (uint64_t)size > global->size)
    return false;
  if (global->text) {
    if (strnlen(global->text, (size_t)offset) < (size_t)offset)
      return false;
    value->value = (unsigned char)global->text[offset];
    value->value -= value->value > INT8_MAX ? UINT8_MAX + 1 : 0;
    return size == 1;
  }
  const uw_initializer *found = first_after(global, (uint64_t)offset);
  if (!found || found->offset >= (uint64_t)(offset + size))
    return !(global->flags & UW_GLOBAL_ABRIDGED);
  if (found->offset != (uint64_t)offset || found->size != size)
    return false;
  const uw_unit *unit = &program->units[program->entities[entity].unit];
  value->symbol = uw_entity_of(unit, found->value);
  if (value->symbol == UW_NONE)
    return uw_number_of(unit->module, found->value, &value->value);
  value->value = unit->module->constants[uw_index_of(found->value)].value;
  return true;
}
