/* What the plugin's passes do. Each writes to standard error, and reports a
 * failure of its own as an error of the program that runs it. */
#ifndef UW_PASS_PASSES_H
#define UW_PASS_PASSES_H

#include <llvm-c/Core.h>
#include <stdbool.h>

LLVM_C_EXTERN_C_BEGIN

/* `unwritten<OPTIONS>` in a pipeline. */
void uw_check_pass(LLVMModuleRef ir, const char *options);

/* The check before a compile's own passes. Returns whether it changed `ir`. */
bool uw_compile_pass(LLVMModuleRef ir);

/* `print<unwritten-PROBLEM>` in a pipeline. */
void uw_print_pass(LLVMModuleRef ir, const char *problem);

/* The file that owns the module's findings in the report of a build. */
const char *uw_owner_of(LLVMModuleRef ir);

/* In plugin.cpp. Makes Clang or opt print the message and fail. */
void uw_host_error(LLVMModuleRef ir, const char *message);

LLVM_C_EXTERN_C_END

#endif
