// The bridge's reader. LLVM's usual entry points verify a module with debug
// information themselves and abort if it is broken, so this one reads function
// by function and then verifies once.
#include "bridge.h"

#include <llvm/AsmParser/LLParser.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Support/CrashRecoveryContext.h>
#include <llvm/Support/SourceMgr.h>
#include <mutex>

using namespace llvm;

static void fail(uw_ir_reading &reading, uw_ir_status status, StringRef why) {
  reading.status = status;
  snprintf(reading.detail, sizeof reading.detail, "%s",
           why.split('\n').first.str().c_str());
}

static void readBitcode(uw_ir_reading &reading, StringRef data, bool lazy,
                        LLVMContext &context) {
  MemoryBufferRef buffer(data, "");
  std::string producer;
  consumeError(getBitcodeProducerString(buffer).moveInto(producer));
  StringRef version = producer;
  if (version.consume_front("LLVM") &&
      strtol(version.data(), nullptr, 10) > LLVM_VERSION_MAJOR)
    return fail(reading, UW_IR_TOO_NEW, version);

  auto module = getLazyBitcodeModule(buffer, context);
  if (!module)
    return fail(reading, UW_IR_UNREADABLE, toString(module.takeError()));
  reading.module = wrap(module->release());
  if (lazy)
    return;
  for (Function &function : *unwrap(reading.module))
    if (Error error = function.materialize())
      return fail(reading, UW_IR_UNREADABLE, toString(std::move(error)));
  // Older bitcode leaves behind the intrinsics that the reader has replaced.
  for (Function &function : make_early_inc_range(*unwrap(reading.module)))
    if (function.isIntrinsic() && function.materialized_use_empty())
      function.eraseFromParent();
}

static void readText(uw_ir_reading &reading, StringRef data,
                     LLVMContext &context) {
  data.consume_front("\xef\xbb\xbf");
  SourceMgr sources;
  sources.setDiagHandler([](const SMDiagnostic &, void *) {});
  unsigned id =
      sources.AddNewSourceBuffer(MemoryBuffer::getMemBufferCopy(data), SMLoc());
  reading.module = wrap(new Module("", context));
  SMDiagnostic fault;
  if (!LLParser(sources.getMemoryBuffer(id)->getBuffer(), sources, fault,
                unwrap(reading.module), nullptr, context)
           .Run(/*UpgradeDebugInfo=*/false))
    return;
  reading.line = std::max(fault.getLineNo(), 0);
  reading.column = fault.getColumnNo() + 1;
  fail(reading, UW_IR_UNREADABLE, fault.getMessage());
}

static void verify(uw_ir_reading &reading) {
  std::string complaint;
  raw_string_ostream stream(complaint);
  if (verifyModule(*unwrap(reading.module), &stream))
    fail(reading, UW_IR_INVALID, stream.str());
}

static void abandon(void *, const char *reason, bool) {
  if (CrashRecoveryContext *guard = CrashRecoveryContext::GetCurrent())
    guard->HandleExit(1);
  fprintf(stderr, "unwritten: error: %s\n", reason);
  abort(); // LLVM cannot go on, and there is no caller to return to.
}

// Whether `work` ran to its end. What it leaves after a crash is never freed.
static bool survives(function_ref<void()> work) {
  static std::once_flag once;
  std::call_once(once, [] {
    CrashRecoveryContext::Enable();
    install_fatal_error_handler(abandon);
    install_bad_alloc_error_handler(abandon);
    install_out_of_memory_new_handler();
  });
  return CrashRecoveryContext().RunSafely(work);
}

bool uw_ir_is_bitcode(const void *data, size_t size) {
  const auto *start = static_cast<const unsigned char *>(data);
  return size >= 4 && isBitcode(start, start + size);
}

uw_ir_reading uw_ir_read(const void *data, size_t size, bool lazy) {
  uw_ir_reading reading = {};
  bool survived = survives([&] {
    LLVMContextRef context = LLVMContextCreate();
    LLVMContextSetDiagnosticHandler(
        context, [](LLVMDiagnosticInfoRef, void *) {}, nullptr);
    StringRef bytes(static_cast<const char *>(data), size);
    if (uw_ir_is_bitcode(data, size))
      readBitcode(reading, bytes, lazy, *unwrap(context));
    else
      readText(reading, bytes, *unwrap(context));
    if (reading.status == UW_IR_READ && !lazy)
      verify(reading);
    if (reading.status != UW_IR_READ)
      LLVMContextDispose(context);
  });
  if (!survived && reading.status == UW_IR_READ)
    reading.status = UW_IR_UNREADABLE;
  if (reading.status != UW_IR_READ)
    reading.module = nullptr;
  return reading;
}

bool uw_ir_materialize(LLVMValueRef function) {
  Function &body = *unwrap<Function>(function);
  bool done = !body.isMaterializable();
  return done ||
         (survives([&] { done = !errorToBool(body.materialize()); }) && done);
}

void uw_ir_discard_body(LLVMValueRef function) {
  Function &body = *unwrap<Function>(function);
  MDNode *node = body.getMetadata(LLVMContext::MD_dbg);
  body.dropAllReferences();
  body.setMetadata(LLVMContext::MD_dbg, node);
}

void uw_ir_dispose(LLVMModuleRef module) {
  if (module)
    LLVMContextDispose(LLVMGetModuleContext(module));
}
