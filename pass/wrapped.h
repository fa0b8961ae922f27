/* The plugin's work when Clang runs under unwritten-cc. */
#ifndef UW_PASS_WRAPPED_H
#define UW_PASS_WRAPPED_H

#include <llvm-c/Core.h>

#include <stdbool.h>

LLVM_C_EXTERN_C_BEGIN

/* Does what the wrapper asks, which may change the module's assembly and debug
 * information. Returns false, having done nothing, if there is no wrapper. */
bool uw_run_wrapped(LLVMModuleRef module);

/* What that needs and LLVM-C lacks. */

/* The module's bitcode with no symbol table, whose making would assemble the
 * module's assembly and repeat any error in it. */
LLVMMemoryBufferRef uw_write_bitcode(LLVMModuleRef module);

/* Leaves the module as Clang makes it when there is no -g. */
void uw_remove_debug_info(LLVMModuleRef module);

/* Whether the target's assembler takes ELF sections. */
bool uw_has_elf_sections(LLVMModuleRef module);

/* Removes Clang's half-written output, and ends it with this status. */
void uw_abandon_compile(int status);

LLVM_C_EXTERN_C_END

#endif
