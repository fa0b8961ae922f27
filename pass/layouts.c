/* Pointers in members are not followed, since they lead to nearly every type.
 */
#include "layouts.h"

#include "path.h"

#include <string.h>

/* Records that a library's caller fills in, or that are sent, are smaller. */
enum { MOST_FIELDS = 40, DEEPEST = 16 };

static uint32_t add_type(uw_layouts *l, LLVMMetadataRef type, int depth);

static uint32_t name_of(const char *keyword, const char *name) {
  return *name ? uw_name_hash(uw_name_hash(0, keyword, strlen(keyword)), name,
                              strlen(name))
               : 0;
}

static uint32_t add_record(uw_layouts *l, const uw_ir_node *record, int depth) {
  uw_layout_field fields[MOST_FIELDS];
  uint32_t count = 0;
  for (LLVMMetadataRef part; (part = uw_ir_part(record->parts, count));
       count++) {
    uw_ir_node member = uw_ir_describe(part);
    uint32_t layout = add_type(l, member.type, depth + 1);
    if (count < MOST_FIELDS)
      fields[count] =
          (uw_layout_field){name_of("", member.name), (uint32_t)member.offset,
                            (uint32_t)member.size, layout};
  }
  bool is_union = record->kind == UW_IR_UNION;
  count = count <= MOST_FIELDS ? count : 0;
  UW_PUSH(l->arena, l->all,
          (uw_layout){name_of(is_union ? "union " : "struct ", record->name),
                      (uint32_t)(record->size / 8), l->fields.count,
                      (uint16_t)count, is_union});
  for (uint32_t f = 0; f < count; f++)
    UW_PUSH(l->arena, l->fields, fields[f]);
  return l->all.count;
}

static uint32_t add_typedef(uw_layouts *l, const uw_ir_node *alias, int depth) {
  uint32_t record = add_type(l, alias->type, depth + 1);
  uw_ir_node plain = uw_plain_type(alias->type);
  uw_layout layout = {.size = (uint32_t)(plain.size / 8)};
  if (record && plain.kind != UW_IR_ARRAY)
    layout = l->all.items[record - 1];
  layout.name = name_of("", alias->name);
  if (layout.size)
    UW_PUSH(l->arena, l->all, layout);
  return record;
}

static uint32_t add_type(uw_layouts *l, LLVMMetadataRef type, int depth) {
  uint32_t known = uw_map_get(&l->index, (uintptr_t)type);
  if (known || !type || depth > DEEPEST)
    return known ? known - 1 : 0;
  uw_ir_node node = uw_ir_describe(type);
  uint32_t record = 0;
  *uw_map_slot(l->arena, &l->index, (uintptr_t)type) = 1;
  if (node.kind == UW_IR_TYPEDEF)
    record = add_typedef(l, &node, depth);
  else if (node.kind == UW_IR_QUALIFIER || node.kind == UW_IR_ARRAY)
    record = add_type(l, node.type, depth + 1);
  else if ((node.kind == UW_IR_STRUCT || node.kind == UW_IR_UNION) &&
           node.size && node.size <= UINT32_MAX)
    record = add_record(l, &node, depth);
  *uw_map_slot(l->arena, &l->index, (uintptr_t)type) = record + 1;
  return record;
}

uint32_t uw_add_layout(uw_layouts *layouts, LLVMMetadataRef type) {
  uint32_t record = add_type(layouts, type, 0);
  uw_ir_node plain = uw_plain_type(record ? NULL : type);
  return plain.kind == UW_IR_POINTER ? add_type(layouts, plain.type, 0)
                                     : record;
}
