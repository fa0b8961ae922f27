#include "types.h"

#include <string.h>

uint64_t uw_record_identity(const char *tag, uint64_t size) {
  return uw_mix(uw_hash_bytes(tag, strlen(tag)), size);
}

/* Clang names a type "struct.TAG", and LLVM adds ".N" to tell namesakes apart.
 * Which one gets the number differs from module to module. */
static void read_tag(uw_types *types, uw_type *type) {
  const char *name = LLVMGetStructName(type->ref);
  if (!name)
    return;
  type->is_union = strncmp(name, "union.", strlen("union.")) == 0;
  const char *dot = strchr(name, '.');
  const char *tag = dot ? dot + 1 : name;
  size_t length = strcspn(tag, ".");
  type->tag = uw_strndup(types->arena, tag, length);
  type->identity = uw_record_identity(type->tag, type->size);
}

static const uw_type *measure(uw_types *types, LLVMTypeRef ref) {
  uw_type *type = UW_NEW(types->arena, uw_type, 1);
  type->ref = ref;
  type->kind = LLVMGetTypeKind(ref);
  type->sized = uw_ir_has_size(ref);
  if (!type->sized)
    return type;
  type->size = LLVMABISizeOfType(types->layout, ref);
  type->bits = LLVMSizeOfTypeInBits(types->layout, ref);
  type->scalar = !uw_is_aggregate(type) && type->kind != LLVMVectorTypeKind;
  if (type->kind == LLVMStructTypeKind)
    read_tag(types, type);
  return type;
}

const uw_type *uw_type_info(uw_types *types, LLVMTypeRef type) {
  const uw_type **recent =
      &types->recent[(uintptr_t)type / 8 % UW_COUNT(types->recent)];
  if (*recent && (*recent)->ref == type)
    return *recent;
  uint32_t *slot = uw_map_slot(types->arena, &types->index, (uintptr_t)type);
  if (!*slot) {
    UW_PUSH(types->arena, types->known, measure(types, type));
    *slot = types->known.count;
  }
  *recent = types->known.items[*slot - 1];
  return *recent;
}

uint64_t uw_part_count(const uw_type *type) {
  switch (type->kind) {
  case LLVMStructTypeKind:
    return LLVMCountStructElementTypes(type->ref);
  case LLVMArrayTypeKind:
    return LLVMGetArrayLength(type->ref);
  case LLVMVectorTypeKind:
    return LLVMGetVectorSize(type->ref);
  default:
    return 0;
  }
}

const uw_type *uw_part_type(uw_types *types, const uw_type *type,
                            uint64_t index, uint64_t *offset) {
  if (type->kind == LLVMStructTypeKind) {
    *offset = LLVMOffsetOfElement(types->layout, type->ref, index);
    return uw_type_info(types, LLVMStructGetTypeAtIndex(type->ref, index));
  }
  const uw_type *element = uw_type_info(types, LLVMGetElementType(type->ref));
  *offset = index * element->size;
  return element;
}
