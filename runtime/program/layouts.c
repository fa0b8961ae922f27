/* A layout refers only to earlier ones, at a depth that the lowering bounds. */
#include "program/layouts.h"

#include <string.h>

static uw_typed type_in(const uw_module *module, uint32_t name) {
  for (uint32_t i = 0; i < module->layout_count; i++)
    if (module->layouts[i].name == name)
      return (uw_typed){module, &module->layouts[i], 0,
                        8 * module->layouts[i].size};
  return (uw_typed){0};
}

uw_typed uw_type_named(const uw_program *program, uint32_t unit,
                       const char *name) {
  uint32_t hash = uw_name_hash(0, name, strlen(name));
  uw_typed type = type_in(program->units[unit].module, hash);
  for (uint32_t u = 0; !type.size && u < program->unit_count; u++)
    type = type_in(program->units[u].module, hash);
  return type;
}

uw_typed uw_field_of(uw_typed record, uint32_t index) {
  const uw_module *module = record.module;
  const uw_layout_field *field =
      &module->layout_fields[record.layout->first_field + index];
  return (uw_typed){module,
                    field->layout ? &module->layouts[field->layout - 1] : NULL,
                    record.offset + field->offset, field->size};
}

/* The members of an anonymous member count as the record's own. */
static uw_typed field_named(uw_typed record, uint32_t name) {
  for (uint32_t f = 0; record.layout && f < record.layout->field_count; f++) {
    uint32_t own =
        record.module->layout_fields[record.layout->first_field + f].name;
    uw_typed field = uw_field_of(record, f);
    field = own ? field : field_named(field, name);
    if (field.size && (!own || own == name))
      return field;
  }
  return (uw_typed){0};
}

uw_typed uw_member_named(uw_typed record, const char *path) {
  for (size_t length; *path; path += length + (path[length] == '.')) {
    length = strcspn(path, ".");
    record = field_named(record, uw_name_hash(0, path, length));
  }
  return record;
}

bool uw_is_padding(uw_typed record, uint64_t bit) {
  const uw_layout *layout = record.layout;
  if (!layout || !layout->field_count)
    return false;
  bit %= UINT64_C(8) * layout->size;
  record.offset = 0;
  for (uint32_t f = 0; f < layout->field_count; f++) {
    uw_typed field = uw_field_of(record, f);
    bool flexible = !field.size && f + 1 == layout->field_count;
    bool within =
        bit >= field.offset && (flexible || bit - field.offset < field.size);
    bool padding = !within || uw_is_padding(field, bit - field.offset);
    if (layout->is_union ? padding : within)
      return padding;
  }
  return !layout->is_union;
}
