/* The top-level assembly of a bitcode file, read without its functions. */
#include "unwritten/embed.h"

#include "support/try.h"

#include <llvm-c/BitReader.h>
#include <llvm-c/Core.h>

static void keep_error(LLVMDiagnosticInfoRef diagnostic, void *error) {
  if (LLVMGetDiagInfoSeverity(diagnostic) != LLVMDSError)
    return;
  char *cause = LLVMGetDiagInfoDescription(diagnostic);
  uw_fail(error, "cannot read the bitcode: %s", cause);
  LLVMDisposeMessage(cause);
}

static const char *copy_assembly(uw_arena *arena, LLVMModuleRef module,
                                 const char **source, uw_error *error) {
  size_t length, name_length;
  const char *text = LLVMGetModuleInlineAsm(module, &length);
  const char *name = LLVMGetSourceFileName(module, &name_length);
  const char *volatile copy = NULL;
  UW_TRY(arena, error,
         (*source = uw_strndup(arena, name, name_length)) &&
             (copy = uw_strndup(arena, text, length)));
  return copy;
}

const char *uw_bitcode_assembly(uw_arena *arena, const void *bitcode,
                                size_t size, const char **source,
                                uw_error *error) {
  LLVMContextRef context = LLVMContextCreate();
  LLVMContextSetDiagnosticHandler(context, keep_error, error);
  LLVMMemoryBufferRef buffer =
      LLVMCreateMemoryBufferWithMemoryRange(bitcode, size, "", false);
  LLVMModuleRef module;
  const char *assembly = NULL;
  if (LLVMGetBitcodeModuleInContext2(context, buffer, &module)) {
    LLVMDisposeMemoryBuffer(buffer);
  } else {
    assembly = copy_assembly(arena, module, source, error);
    LLVMDisposeModule(module); /* which owns the buffer */
  }
  LLVMContextDispose(context);
  return assembly;
}
