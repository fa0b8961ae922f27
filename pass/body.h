/* One walk over an IR function, which numbers its instructions and gathers its
 * variables. Lowering and spelling both start from it, so they agree on what an
 * instruction's `source` means: its place among the steps. */
#ifndef UW_PASS_BODY_H
#define UW_PASS_BODY_H

#include "intrinsics.h"
#include "types.h"
#include "unwritten/module.h"

/* An instruction other than a debug intrinsic. */
typedef struct uw_step {
  LLVMValueRef value;
  uw_ir_location location;
  uint16_t marks;    /* uw_ir_mark flags */
  uint8_t opcode;    /* an LLVMOpcode */
  uint8_t intrinsic; /* a uw_intrinsic */
  /* The rest is for lowering to fill in. */
  bool dropped; /* it is not part of what the source says */
  uw_ref ref;
  uint32_t key; /* of an address: the key for loads and stores there */
} uw_step;

typedef struct uw_block {
  uint32_t first, end;             /* its steps */
  uint32_t declarations, declared; /* where its own start, and how many */
  /* The rest is for lowering to fill in. */
  uint32_t exits, exit_count; /* its successors, among the lowering's edges */
  uint32_t number;            /* in the model; UW_NONE if it is left out */
} uw_block;

/* A variable's declaration, which comes just before a step. */
typedef struct uw_declaration {
  uint32_t step, binding;
} uw_declaration;

typedef struct uw_body {
  uw_arena *arena;
  uw_types *types;
  LLVMValueRef function;
  uw_ir_node node; /* the function's debug information */
  UW_VECTOR(uw_step) steps;
  UW_VECTOR(uw_block) blocks;
  UW_VECTOR(uw_ir_binding) bindings;
  UW_VECTOR(uw_declaration) declarations;
  uw_map places; /* the index, plus one, of each step, block and parameter */
  uw_map bound;  /* the same for each value's first binding */
} uw_body;

/* Fills a body that is all zeros or was filled before. Its vectors keep their
 * room, in the types' arena; `arena` need only last until the next scan. */
void uw_scan_body(uw_body *body, uw_arena *arena, uw_types *types,
                  LLVMValueRef function);

/* The index of a step that has a result, of a block or of a parameter. */
static inline uint32_t uw_index_in(const uw_body *body, const void *thing) {
  return uw_map_get(&body->places, (uintptr_t)thing) - 1;
}

/* The step that computes `value`, or NULL if it is no instruction. */
static inline uw_step *uw_step_of(const uw_body *body, LLVMValueRef value) {
  return LLVMIsAInstruction(value)
             ? &body->steps.items[uw_index_in(body, value)]
             : NULL;
}

/* What debug information says of `value`, or NULL. */
static inline const uw_ir_binding *uw_binding_of(const uw_body *body,
                                                 LLVMValueRef value) {
  uint32_t found = uw_map_get(&body->bound, (uintptr_t)value);
  return found ? &body->bindings.items[found - 1] : NULL;
}

/* The opcode of an instruction or constant expression; else 0. */
LLVMOpcode uw_opcode_of(LLVMValueRef value);

/* `value` without the casts that LLVM 14's typed pointers need. */
LLVMValueRef uw_without_casts(LLVMValueRef value);

/* The same, also without offsets: the object that an address lies in. */
LLVMValueRef uw_base_of(LLVMValueRef address);

/* The one instruction that uses `value`, or NULL. */
LLVMValueRef uw_only_user(LLVMValueRef value);

/* The store that puts a parameter, or a conversion of it, in memory; or NULL.
 */
LLVMValueRef uw_store_of_parameter(LLVMValueRef parameter);

bool uw_has_attribute(LLVMValueRef function, const char *name);

/* Whether a function is always inlined and, unlike its module, has no debug
 * information. Its body must have been read. */
bool uw_is_sourceless(LLVMValueRef function);

/* The value's name in the IR; "" if it has none. */
const char *uw_name_of(LLVMValueRef value);

/* The name that the source gives a global or a named stack slot, or NULL. */
const char *uw_source_name(uw_arena *arena, LLVMValueRef object);

#endif
