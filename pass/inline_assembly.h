/* What assembly in a C function means for the model. */
#ifndef UW_PASS_INLINE_ASSEMBLY_H
#define UW_PASS_INLINE_ASSEMBLY_H

#include "body.h"

/* A trap that a handler resumes from is an assertion, taken not to fail. */
bool uw_begins_with_trap(LLVMValueRef call);

/* The argument that an empty statement gives back as its output `index`, as in
 * `asm("" : "+r"(x))`. NULL for any other output, and any other value. */
LLVMValueRef uw_barrier_input(LLVMValueRef call, unsigned index);

/* Whether an empty statement does nothing but give back its inputs. */
bool uw_is_only_barrier(LLVMValueRef call);

/* A variable that is declared as in `register long sp asm("rsp")` starts with
 * that register's value. The IR keeps no trace of it, so the declaration is
 * read from the source, for the few slots that are used as such a one is. */
bool uw_may_name_register(LLVMValueRef slot);
bool uw_has_assembly_label(uw_arena *arena, const char *path,
                           uw_ir_location location, const char *name);

#endif
