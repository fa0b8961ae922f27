/* The sizes of IR types, worked out once for each module. */
#ifndef UW_PASS_TYPES_H
#define UW_PASS_TYPES_H

#include "bridge.h"
#include "support/hash.h"
#include "support/vector.h"

typedef struct uw_type {
  LLVMTypeRef ref;
  LLVMTypeKind kind;
  bool sized;        /* if not, `size` and `bits` are 0 */
  bool scalar;       /* an integer, a float or a pointer */
  bool is_union;     /* Clang's stand-in for one: its largest member */
  uint64_t size;     /* in an array, in bytes */
  uint64_t bits;     /* of a value */
  const char *tag;   /* of a struct or union of the source, or NULL */
  uint64_t identity; /* a hash of tag and size, the same in every module */
} uw_type;

typedef struct uw_types {
  uw_arena *arena;
  LLVMTargetDataRef layout;
  uw_map index;
  UW_VECTOR(const uw_type *) known;
  const uw_type *recent[64]; /* by a few bits of `ref` */
} uw_types;

uint64_t uw_record_identity(const char *tag, uint64_t size);

const uw_type *uw_type_info(uw_types *types, LLVMTypeRef type);

static inline const uw_type *uw_type_of(uw_types *types, LLVMValueRef value) {
  return uw_type_info(types, LLVMTypeOf(value));
}

static inline bool uw_is_aggregate(const uw_type *type) {
  return type->kind == LLVMStructTypeKind || type->kind == LLVMArrayTypeKind;
}

/* How many members, elements or lanes it has. */
uint64_t uw_part_count(const uw_type *type);

/* The type of one of them, and how many bytes into a sized `type` it starts. */
const uw_type *uw_part_type(uw_types *types, const uw_type *type,
                            uint64_t index, uint64_t *offset);

#endif
