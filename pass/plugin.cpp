// The plugin's entry, which registers the passes of passes.h.
//
//   opt -load-pass-plugin libunwritten.so -passes='unwritten<level=all>' x.bc
//   opt -load-pass-plugin libunwritten.so -passes='print<unwritten-taint>' x.bc
//   clang -g -fpass-plugin=libunwritten.so -c x.c
#include "config.h"
#include "passes.h"

#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#if UW_LLVM_MAJOR >= 22
#include <llvm/Plugins/PassPlugin.h>
#else
#include <llvm/Passes/PassPlugin.h>
#endif

using namespace llvm;

namespace {

struct Unwritten : PassInfoMixin<Unwritten> {
  // Returns whether it changed the module.
  std::function<bool(LLVMModuleRef)> work;

  PreservedAnalyses run(Module &module, ModuleAnalysisManager &) {
    return work(wrap(&module)) ? PreservedAnalyses::none()
                               : PreservedAnalyses::all();
  }
  static bool isRequired() { return true; }
};

// Whether a pipeline has its check already: by name, or ahead of time.
using Checked = std::shared_ptr<bool>;

bool addNamedPass(StringRef name, ModulePassManager &passes, bool &checked) {
  void (*pass)(LLVMModuleRef, const char *) = uw_check_pass;
  if (name.consume_front("print<unwritten-"))
    pass = uw_print_pass;
  else if (name == "unwritten")
    name = ">";
  else if (!name.consume_front("unwritten<"))
    return false;
  if (!name.consume_back(">"))
    return false;
  checked = true;
  passes.addPass(Unwritten{{}, [pass, argument = name.str()](LLVMModuleRef ir) {
                             pass(ir, argument.c_str());
                             return false;
                           }});
  return true;
}

// When it optimizes with -g, Clang puts one pass of its own ahead of a
// plugin's, and that pass erases where variables are declared. So the check
// goes first.
void precedeAssignmentTracking(PassBuilder &builder, const Checked &checked) {
#if UW_LLVM_MAJOR >= 16
  if (auto *callbacks = builder.getPassInstrumentationCallbacks())
    callbacks->registerBeforeNonSkippedPassCallback(
        [checked](StringRef name, Any unit) {
          const auto *module = name == "AssignmentTrackingPass"
                                   ? any_cast<const Module *>(&unit)
                                   : nullptr;
          if (module && !std::exchange(*checked, true))
            uw_compile_pass(wrap(*module));
        });
#else
  (void)builder;
  (void)checked;
#endif
}

void registerPasses(PassBuilder &builder) {
  Checked checked = std::make_shared<bool>(false);
  builder.registerPipelineParsingCallback(
      [checked](StringRef name, ModulePassManager &passes,
                ArrayRef<PassBuilder::PipelineElement>) {
        return addNamedPass(name, passes, *checked);
      });
  builder.registerPipelineStartEPCallback(
      [checked](ModulePassManager &passes, OptimizationLevel) {
        passes.addPass(Unwritten{{}, [checked](LLVMModuleRef ir) {
                                   return !std::exchange(*checked, true) &&
                                          uw_compile_pass(ir);
                                 }});
      });
  precedeAssignmentTracking(builder, checked);
}

} // namespace

void uw_host_error(LLVMModuleRef ir, const char *message) {
  unwrap(ir)->getContext().emitError(Twine("unwritten: ") + message);
}

extern "C" PassPluginLibraryInfo llvmGetPassPluginInfo() {
  PassPluginLibraryInfo info = {};
  info.APIVersion = LLVM_PLUGIN_API_VERSION;
  info.PluginName = "unwritten";
  info.PluginVersion = UW_VERSION;
  info.RegisterPassBuilderCallbacks = registerPasses;
  return info;
}
