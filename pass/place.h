/* Reads C expressions back out of IR: what an address points at, and what a
 * value is. Their text and types come from debug information; without it, only
 * whole objects that have a name in the IR get one. */
#ifndef UW_PASS_PLACE_H
#define UW_PASS_PLACE_H

#include "path.h"

uw_search uw_search_in(const uw_body *body);

/* What `address` points at. */
uw_path uw_place_of(uw_search *search, LLVMValueRef address);

/* What a load reads: the `size` bits at `offset`, or all if `size` is 0. */
uw_path uw_place_read(uw_search *search, LLVMValueRef load, uint64_t offset,
                      uint64_t size);

/* The expression for a value, or NULL. */
const char *uw_value_text(uw_search *search, LLVMValueRef value);

/* The type of the scalar that a load reads whole, so never a bit-field's; and
 * of the variable, member or result that a value is. Empty if unknown. */
uw_ir_node uw_type_of_load(const uw_body *body, LLVMValueRef load);
uw_ir_node uw_type_of_value(const uw_body *body, LLVMValueRef value);

#endif
