#include "records.h"

/* Bounds the work on damaged debug information, whose types may form a cycle.
 */
enum { DEEPEST = 64, MOST_VISITS = 1024 };

bool uw_holds_pointers(uw_types *types, const uw_type *type) {
  uint64_t offset = 0;
  while (type->kind == LLVMArrayTypeKind)
    type = uw_part_type(types, type, 0, &offset);
  return type->kind == LLVMPointerTypeKind;
}

/* Stands in for the identity of a struct whose tag is not known. */
static uint64_t shape_of(uw_types *types, const uw_type *type) {
  uint64_t shape = uw_mix(0, type->size);
  for (uint64_t i = 0, offset = 0; i < uw_part_count(type); i++)
    if (uw_holds_pointers(types, uw_part_type(types, type, i, &offset)))
      shape = uw_mix(shape, offset);
  return shape;
}

uw_members uw_list_members(uw_types *types) {
  uw_members members = {0};
  for (uint32_t t = 0, count = types->known.count; t < count; t++) {
    const uw_type *type = types->known.items[t];
    if (!uw_is_source_struct(type))
      continue;
    uint64_t shape = shape_of(types, type);
    for (uint64_t i = 0, offset = 0; i < uw_part_count(type); i++)
      if (uw_holds_pointers(types, uw_part_type(types, type, i, &offset)))
        UW_PUSH(types->arena, members,
                (uw_member){uw_member_key(type->identity, offset),
                            uw_member_key(shape, offset)});
  }
  return members;
}

/* Debug information. */

typedef struct descent {
  LLVMMetadataRef type;
  uint64_t bit;      /* into it */
  uint32_t key;      /* of the last struct member entered */
  unsigned member;   /* the next to try, in a struct or union */
  const char *alias; /* the typedef that led here, or NULL */
} descent;

/* In IR, a record with no tag has its typedef's name, or else "anon". */
static uint64_t identity_of(const uw_ir_node *record, const char *alias) {
  const char *tag = *record->name ? record->name : alias ? alias : "anon";
  return uw_record_identity(tag, record->size / 8);
}

static uint64_t size_of(LLVMMetadataRef type) {
  uw_ir_node node = uw_ir_describe(type);
  for (int i = 0; i < DEEPEST && !node.size && node.kind != UW_IR_ARRAY; i++)
    node = uw_ir_describe(node.type);
  return node.size;
}

/* Steps to the next member that covers the bit. A flexible array has no size.
 */
static bool enter_member(descent *at, const uw_ir_node *record, descent *next) {
  for (LLVMMetadataRef part; (part = uw_ir_part(record->parts, at->member));) {
    uw_ir_node member = uw_ir_describe(part);
    at->member++;
    if (at->bit < member.offset ||
        at->bit - member.offset >= (member.size              ? member.size
                                    : at->bit < record->size ? 0
                                                             : UINT64_MAX))
      continue;
    *next = (descent){member.type, at->bit - member.offset, at->key, 0, NULL};
    if (record->kind == UW_IR_STRUCT)
      next->key =
          uw_member_key(identity_of(record, at->alias), member.offset / 8);
    return true;
  }
  return false;
}

/* Of a union's members, the first that has a pointer at the bit is taken. */
static bool find_described(LLVMValueRef global, uint64_t bit, uint32_t *key) {
  descent path[DEEPEST];
  path[0] =
      (descent){uw_ir_describe(uw_ir_node_of(global)).type, bit, 0, 0, NULL};
  unsigned depth = 1;
  for (unsigned visits = 0; depth && depth < DEEPEST && visits < MOST_VISITS;
       visits++) {
    descent *at = &path[depth - 1];
    uw_ir_node node = uw_ir_describe(at->type);
    if (node.kind == UW_IR_POINTER && !at->bit) {
      *key = at->key;
      return true;
    }
    uint64_t element = node.kind == UW_IR_ARRAY ? size_of(node.type) : 0;
    if (node.kind == UW_IR_TYPEDEF || node.kind == UW_IR_QUALIFIER) {
      at->alias = node.kind == UW_IR_TYPEDEF ? node.name : at->alias;
      at->type = node.type;
    } else if (element) {
      *at = (descent){node.type, at->bit % element, at->key, 0, NULL};
    } else if ((node.kind == UW_IR_STRUCT || node.kind == UW_IR_UNION) &&
               enter_member(at, &node, &path[depth])) {
      depth++;
    } else {
      depth--;
    }
  }
  return false;
}

/* IR types. */

/* Where the elements of an array differ in type, or end in many zeros, Clang
 * writes it as a packed struct. */
static bool may_be_struct(const uw_type *type) {
  return type->kind == LLVMStructTypeKind && !type->is_union &&
         (type->tag || !LLVMIsPackedStruct(type->ref));
}

/* The part that covers `offset`, which becomes an offset into the part. */
static const uw_type *part_at(uw_types *types, const uw_type *type,
                              uint64_t *offset) {
  uint64_t start = 0;
  if (type->kind == LLVMArrayTypeKind) {
    const uw_type *element = uw_part_type(types, type, 0, &start);
    *offset %= element->size;
    return element;
  }
  unsigned index = LLVMElementAtOffset(types->layout, type->ref, *offset);
  const uw_type *part = uw_part_type(types, type, index, &start);
  *offset -= start;
  return part;
}

uint32_t uw_pointer_key(uw_types *types, LLVMValueRef global, uint64_t offset,
                        bool or_shape) {
  const uw_type *type = uw_type_info(types, LLVMGlobalGetValueType(global));
  const uw_type *record = NULL; /* the innermost */
  uint64_t member = 0;
  uint64_t rest = offset;
  bool anonymous = false;
  while (uw_is_aggregate(type) && rest < type->size) {
    uint64_t before = rest;
    const uw_type *part = part_at(types, type, &rest);
    if (may_be_struct(type)) {
      record = type;
      member = before - rest;
    }
    if (type->kind == LLVMStructTypeKind && !type->is_union)
      anonymous = !type->tag;
    type = part;
  }
  uint32_t key = 0;
  if (type->kind != LLVMPointerTypeKind || rest)
    return 0;
  if (anonymous && find_described(global, offset * 8, &key))
    return key;
  if (record && record->tag)
    return uw_member_key(record->identity, member);
  return record && or_shape ? uw_member_key(shape_of(types, record), member)
                            : 0;
}
