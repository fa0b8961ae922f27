/* Record layouts: which member of which struct lies at an offset.
 *
 * Clang gives an initializer an anonymous type when the struct's own does not
 * fit it, as with unions, bit-fields or explicit padding. The member is then
 * found in the debug information or, without any, known only by its shape. */
#ifndef UW_PASS_RECORDS_H
#define UW_PASS_RECORDS_H

#include "types.h"
#include "unwritten/module.h"

static inline bool uw_is_source_struct(const uw_type *type) {
  return type->tag && !type->is_union;
}

/* The uw_inst.key of a member. */
static inline uint32_t uw_member_key(uint64_t identity, uint64_t offset) {
  uint32_t key = (uint32_t)uw_mix(identity, offset);
  return key ? key : 1;
}

/* Whether it is a pointer, or an array of pointers. */
bool uw_holds_pointers(uw_types *types, const uw_type *type);

/* The key of the member of a global that is the pointer at `offset`, or 0. If
 * `or_shape`, a shape will do. */
uint32_t uw_pointer_key(uw_types *types, LLVMValueRef global, uint64_t offset,
                        bool or_shape);

typedef UW_VECTOR(uw_member) uw_members;

/* The members that hold pointers, in all the structs that `types` has met. */
uw_members uw_list_members(uw_types *types);

#endif
