/* The state that the parts of the lowering share.
 *
 *   module.c        the module as a whole, its symbols and its source files
 *   constants.c     constant operands, and the first values of globals
 *   declarations.c  what is declared of the functions that it does not define
 *   function.c      one function, from its body to its finished model
 *   locals.c        stack slots, parameters and the result
 *   blocks.c        control flow, without the detours of Clang's cleanups
 *   instructions.c  most instructions; addresses.c and calls.c have the rest
 *   fields.c        which member of which struct each address names
 *   idioms.c        what Clang's instruction sequences stand for
 *   sourceless.c    lines for intrinsics, which have no debug information
 *
 * The IR must be valid. */
#ifndef UW_PASS_LOWERING_H
#define UW_PASS_LOWERING_H

#include "body.h"
#include "layouts.h"
#include "support/error.h"

typedef struct uw_lowering {
  uw_arena home;    /* becomes the module's arena */
  uw_arena work;    /* lasts until the module is done */
  uw_arena scratch; /* lasts for one function or global */

  LLVMModuleRef ir;
  bool consume; /* free the bodies of `ir` along the way */
  uw_module *module;
  uw_types types;
  uw_layouts layouts;
  bool optimized;    /* the module shows traces of the optimizer */
  uw_map symbols;    /* the index, plus one, of each global value */
  uw_map sourceless; /* by symbol: it is always inlined, and has no lines */
  UW_VECTOR(uw_constant) constants;
  uw_map constant_index;
  UW_VECTOR(uw_field) fields;
  uw_map field_index;
  UW_VECTOR(uw_file) files;
  uw_map file_index;   /* by debug node */
  uw_names file_names; /* by path */
  LLVMMetadataRef last_file;
  uint16_t last_file_index;
  uw_strings headers;  /* the text of files that declare functions */
  uw_map header_index; /* by debug node */

  /* The function at hand. The vectors keep their room for the next one. */
  uw_body body;
  uw_function *function;
  uw_step *result_slot, *cleanup_slot; /* or NULL */
  uw_ids order;                        /* the blocks to keep */
  uw_ids edges;
  UW_VECTOR(uw_inst) insts;
  uw_ids lists;
  UW_VECTOR(uw_local) locals;
  uint32_t source; /* the step at hand, and where it is */
  uw_position position;
} uw_lowering;

/* A copy of a vector's items, of just their size, for the module to keep. */
#define UW_KEEP(l, vector)                                                     \
  uw_copy(&(l)->home, (vector).items, (vector).count * sizeof *(vector).items)

/* module.c */

/* Lowers a module. The result spells names from `ir`, so `ir` must outlive it
 * unchanged, unless `spell` is replaced. NULL means that memory ran out. */
uw_module *uw_lower_module(LLVMModuleRef ir);

/* The same, but frees each function's body as soon as it is lowered, so a lazy
 * module is never in memory whole. The result needs another `spell`. */
uw_module *uw_consume_module(LLVMModuleRef ir, uw_error *error);

uw_position uw_position_of(uw_lowering *l, uw_ir_location location);
uw_file uw_read_file_node(uw_lowering *l, LLVMMetadataRef node);
const char *uw_path_of_file(uw_lowering *l, uw_file file);

/* constants.c */

uw_ref uw_number(uw_lowering *l, int64_t number);
uw_ref uw_symbol_address(uw_lowering *l, uint32_t symbol);
uw_ref uw_lower_constant(uw_lowering *l, LLVMValueRef constant);

/* A number or a symbol's address, moved by `bytes`. */
uw_ref uw_move_constant(uw_lowering *l, uw_ref constant, uint64_t bytes);

void uw_lower_global(uw_lowering *l, LLVMValueRef variable, uw_global *global);

/* declarations.c */

uw_signature uw_lower_signature(uw_lowering *l, LLVMValueRef function);

/* function.c */

void uw_lower_function(uw_lowering *l, LLVMValueRef ir, uw_function *function);

/* Appends an instruction, giving it the source and position at hand. */
static inline uw_ref uw_emit(uw_lowering *l, uw_inst inst) {
  inst.source = l->source;
  inst.position = l->position;
  UW_PUSH(&l->work, l->insts, inst);
  return uw_make_ref(UW_REF_INST, l->insts.count - 1);
}

static inline void uw_list(uw_lowering *l, uint32_t word) {
  UW_PUSH(&l->work, l->lists, word);
}

static inline uint16_t uw_bits_of(uw_lowering *l, LLVMValueRef value) {
  uint64_t bits = uw_type_of(&l->types, value)->bits;
  return bits < UINT16_MAX ? (uint16_t)bits : UINT16_MAX;
}

/* Whether an operand is undef or poison that stands for an unwritten value. */
bool uw_is_unset(uw_lowering *l, LLVMValueRef value);

uw_ref uw_lower_value(uw_lowering *l, LLVMValueRef value);

static inline uw_ref uw_operand(uw_lowering *l, const uw_step *step,
                                unsigned index) {
  return uw_lower_value(l, LLVMGetOperand(step->value, index));
}

/* locals.c */

/* Whether the step is a stack slot of the function's fixed frame. */
bool uw_is_slot(const uw_lowering *l, const uw_step *step);

void uw_find_result(uw_lowering *l);
void uw_lower_locals(uw_lowering *l);
void uw_lower_params(uw_lowering *l);

/* blocks.c */

/* Fills `order` and `edges`, and numbers the blocks to keep. */
void uw_plan_blocks(uw_lowering *l);

/* instructions.c */

uw_ref uw_lower_instruction(uw_lowering *l, uw_step *step);

/* A pure function, known by `key`, of the step's first `count` operands. */
uw_ref uw_lower_opaque(uw_lowering *l, const uw_step *step, uint32_t key,
                       unsigned count);

/* addresses.c */

uw_ref uw_lower_address(uw_lowering *l, uw_step *step);

/* The bytes that a constant getelementptr adds; false if they are not known. */
bool uw_constant_offset(uw_lowering *l, LLVMValueRef address, uint64_t *bytes);

/* The type of the variable, member or element at `address`, or NULL. */
const uw_type *uw_type_at(uw_lowering *l, LLVMValueRef address);

/* The key for a load or store at `address`. */
uint32_t uw_field_key(uw_lowering *l, LLVMValueRef address);

/* fields.c */

void uw_list_field_uses(uw_lowering *l);

/* calls.c */

uw_ref uw_lower_call(uw_lowering *l, const uw_step *step);

/* The key of a UW_OPAQUE for what a call of an intrinsic computes. */
uint32_t uw_intrinsic_key(const uw_step *call);

/* An instruction with unknown effects, as a call of nothing known. */
uw_ref uw_lower_effect(uw_lowering *l, const uw_step *step);

/* The uw_argument word for a value that is passed in this way. */
uint32_t uw_argument_word(uw_lowering *l, LLVMValueRef value,
                          uw_ir_passing passing);

/* sourceless.c */

/* Once all is lowered, gives each call of a `sourceless` function a copy. */
void uw_place_sourceless(uw_lowering *l);

/* idioms.c */

/* Marks the steps that only serve the optimizer or the hardening options. */
void uw_drop_scaffolding(uw_lowering *l);

bool uw_looks_optimized(uw_lowering *l);

/* The load that fetches `value` if that is a struct in registers; else NULL. */
LLVMValueRef uw_coerced_load(LLVMValueRef value);

/* The load whose bits a store puts back around a new bit-field or lane. */
LLVMValueRef uw_preserved_load(uw_lowering *l, LLVMValueRef store);

/* Whether `value` is a vector that goes into or out of `function`, which is
 * always inlined. As with a struct, only the lanes that are used must be set.
 */
bool uw_is_inlined_vector(uw_lowering *l, LLVMValueRef function,
                          LLVMValueRef value);

/* Whether `value` is a whole struct, loaded as one integer. */
bool uw_is_struct_load(uw_lowering *l, LLVMValueRef value);

/* The load of what a store stores, if the two copy a struct atomically. */
LLVMValueRef uw_atomic_struct_load(uw_lowering *l, LLVMValueRef store);

/* Flags a load that is already lowered, or NULL, as UW_MOVES_BYTES. */
void uw_mark_moved(uw_lowering *l, LLVMValueRef load);

/* Whether a switch has a case for every enumerator of its operand's type. */
bool uw_covers_enum(uw_lowering *l, LLVMValueRef instruction);

#endif
