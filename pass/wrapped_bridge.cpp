// What the wrapper's part of the plugin needs and LLVM-C cannot do.
#include "wrapped.h"

#include "config.h"

#include <llvm/Bitcode/BitcodeWriter.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/Signals.h>
#if UW_LLVM_MAJOR >= 17
#include <llvm/TargetParser/Triple.h>
#else
#include <llvm/ADT/Triple.h>
#endif

#include <llvm-c/DebugInfo.h>

#include <cstdlib>

using namespace llvm;

LLVMMemoryBufferRef uw_write_bitcode(LLVMModuleRef module) {
  SmallVector<char, 0> bytes;
  {
    BitcodeWriter writer(bytes);
    writer.writeModule(*unwrap(module));
    writer.writeStrtab();
  }
  return LLVMCreateMemoryBufferWithMemoryRangeCopy(bytes.data(), bytes.size(),
                                                   "");
}

void uw_remove_debug_info(LLVMModuleRef module) {
  LLVMStripModuleDebugInfo(module);
  Module &ir = *unwrap(module);
  for (Function &function : make_early_inc_range(ir))
    if (function.getName().take_front(9) == "llvm.dbg." && function.use_empty())
      function.eraseFromParent();
  NamedMDNode *flags = ir.getModuleFlagsMetadata();
  if (!flags)
    return;
  SmallVector<MDNode *, 8> all(flags->operands());
  flags->clearOperands();
  for (MDNode *flag : all)
    if (cast<MDString>(flag->getOperand(1))->getString() !=
        "Debug Info Version")
      flags->addOperand(flag);
}

bool uw_has_elf_sections(LLVMModuleRef module) {
  Triple target(unwrap(module)->getTargetTriple());
  return target.isOSBinFormatELF() && !target.isNVPTX() && !target.isSPIR();
}

void uw_abandon_compile(int status) {
  sys::RunInterruptHandlers();
  std::_Exit(status);
}
