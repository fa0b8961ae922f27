// The bridge's accessors for instructions and debug information.
#include "bridge.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/Module.h>
#include <llvm/IR/Operator.h>

using namespace llvm;

static uw_ir_location locate(const DILocation *at) {
  if (!at)
    return {};
  return {wrap(at->getFile()), at->getLine(), at->getColumn()};
}

static unsigned autoInitMark(const Instruction &inst) {
  if (const MDNode *notes = inst.getMetadata(LLVMContext::MD_annotation))
    for (const MDOperand &note : notes->operands())
      if (const auto *text = dyn_cast_or_null<MDString>(note.get()))
        if (text->getString() == "auto-init")
          return UW_IR_AUTO_INIT;
  return 0;
}

static unsigned callMarks(const CallBase &call) {
  if (isa<DbgInfoIntrinsic>(call))
    return UW_IR_DEBUG | UW_IR_BINDS;
  const auto *plain = dyn_cast<CallInst>(&call);
  bool tail = plain && plain->getTailCallKind() == CallInst::TCK_Tail;
  bool added =
      call.hasMetadataOtherThanDebugLoc() && call.getMetadata("nosanitize");
  return autoInitMark(call) | (tail ? UW_IR_TAIL_CALL : 0) |
         (added ? UW_IR_NO_SANITIZE : 0) |
         (call.doesNotReturn() ? UW_IR_NO_RETURN : 0) |
         (call.hasFnAttr(Attribute::ReturnsTwice) ? UW_IR_RETURNS_TWICE : 0) |
         (call.onlyReadsMemory() ? UW_IR_READS_ONLY : 0);
}

unsigned uw_ir_inspect(LLVMValueRef instruction, uw_ir_location *location) {
  const Instruction &inst = *unwrap<Instruction>(instruction);
  *location = locate(inst.getDebugLoc().get());
  unsigned marks = inst.hasOneUse() ? UW_IR_ONE_USE : 0;
#if LLVM_VERSION_MAJOR >= 19
  marks |= inst.DebugMarker ? UW_IR_BINDS : 0;
#endif
  if (const auto *load = dyn_cast<LoadInst>(&inst))
    return marks | (load->isSimple() ? 0 : UW_IR_VOLATILE);
  if (const auto *store = dyn_cast<StoreInst>(&inst))
    return marks | autoInitMark(inst) |
           (store->isSimple() ? 0 : UW_IR_VOLATILE);
  if (const auto *call = dyn_cast<CallBase>(&inst))
    return marks | callMarks(*call);
  if (isa<OverflowingBinaryOperator>(inst) && inst.hasNoSignedWrap())
    return marks | UW_IR_NO_WRAP;
  return marks;
}

uw_ir_passing uw_ir_passing_of(LLVMValueRef call_or_function, unsigned index) {
  const Value *owner = unwrap(call_or_function);
  AttributeSet set =
      (isa<Function>(owner) ? cast<Function>(owner)->getAttributes()
                            : cast<CallBase>(owner)->getAttributes())
          .getParamAttrs(index);
  return {set.hasAttribute(Attribute::NoUndef), wrap(set.getByValType()),
          wrap(set.getStructRetType())};
}

bool uw_ir_has_size(LLVMTypeRef type) {
#if LLVM_VERSION_MAJOR >= 17
  return unwrap(type)->isSized() && !unwrap(type)->isScalableTy();
#else
  return unwrap(type)->isSized() && !isa<ScalableVectorType>(unwrap(type));
#endif
}

bool uw_ir_integer(LLVMValueRef value, int64_t *number) {
  const auto *constant = dyn_cast<ConstantInt>(unwrap(value));
  if (!constant || !constant->getType()->isIntegerTy() ||
      !constant->getValue().isSignedIntN(64))
    return false;
  *number = constant->getBitWidth() == 1 ? constant->isOne()
                                         : constant->getSExtValue();
  return true;
}

LLVMValueRef uw_ir_element(LLVMValueRef constant, unsigned index) {
  return wrap(unwrap<Constant>(constant)->getAggregateElement(index));
}

LLVMValueRef uw_ir_case(LLVMValueRef instruction, unsigned index) {
  auto first = unwrap<SwitchInst>(instruction)->case_begin();
  return wrap((first + (index - 1))->getCaseValue());
}

template <typename Record, typename Visit>
static void bind(const Record &record, Value *value, const DIExpression *how,
                 uw_ir_bond bond, Visit visit, void *context) {
  if (bond == UW_IR_DECLARES && how->getNumElements() == 1 &&
      how->startsWithDeref())
    bond = UW_IR_POINTS;
  else if (how->getNumElements() != 0)
    return;
  uw_ir_binding binding = {wrap(value), wrap(record.getVariable()),
                           locate(record.getDebugLoc().get()), bond};
  if (value && !isa<Constant>(value))
    visit(context, &binding);
}

void uw_ir_bindings(LLVMValueRef instruction,
                    void (*visit)(void *context, const uw_ir_binding *),
                    void *context) {
  Instruction *inst = unwrap<Instruction>(instruction);
#if LLVM_VERSION_MAJOR >= 19
  for (DbgVariableRecord &record : filterDbgVars(inst->getDbgRecordRange()))
    if (record.isDbgAssign())
      bind(record, record.getAddress(), record.getExpression(), UW_IR_LOCATES,
           visit, context);
    else if (record.getRawLocation() && !record.hasArgList())
      bind(record, record.getVariableLocationOp(0), record.getExpression(),
           record.isDbgDeclare() ? UW_IR_DECLARES : UW_IR_EQUALS, visit,
           context);
#endif
  const auto *call = dyn_cast<DbgVariableIntrinsic>(inst);
  if (call && !call->hasArgList())
    bind(*call, call->getVariableLocationOp(0), call->getExpression(),
         isa<DbgDeclareInst>(call) ? UW_IR_DECLARES : UW_IR_EQUALS, visit,
         context);
}

static uw_ir_node_kind kindOf(const DIType &type) {
  if (const auto *basic = dyn_cast<DIBasicType>(&type))
    return basic->getEncoding() == dwarf::DW_ATE_float ? UW_IR_FLOAT
                                                       : UW_IR_INTEGER;
  switch (type.getTag()) {
  case dwarf::DW_TAG_pointer_type:
    return UW_IR_POINTER;
  case dwarf::DW_TAG_typedef:
    return UW_IR_TYPEDEF;
  case dwarf::DW_TAG_enumeration_type:
    return UW_IR_ENUM;
  case dwarf::DW_TAG_array_type:
    return UW_IR_ARRAY;
  case dwarf::DW_TAG_structure_type:
    return UW_IR_STRUCT;
  case dwarf::DW_TAG_union_type:
    return UW_IR_UNION;
  default:
    return isa<DIDerivedType>(type) ? UW_IR_QUALIFIER : UW_IR_OTHER;
  }
}

static void describeType(const DIType &type, uw_ir_node &node) {
  node.kind = kindOf(type);
  node.size = type.getSizeInBits();
  node.offset = type.getOffsetInBits();
  node.bit_field = type.isBitField();
  node.constant = type.getTag() == dwarf::DW_TAG_const_type;
  if (const auto *derived = dyn_cast<DIDerivedType>(&type))
    node.type = wrap(derived->getBaseType());
  if (const auto *composite = dyn_cast<DICompositeType>(&type)) {
    node.type = wrap(composite->getBaseType());
    node.parts = wrap(composite->getRawElements());
  }
}

const char *uw_ir_assembly_of(LLVMValueRef assembly) {
  return unwrap<InlineAsm>(assembly)->getAsmString().data();
}

const char *uw_ir_constraints_of(LLVMValueRef assembly) {
  return unwrap<InlineAsm>(assembly)->getConstraintString().data();
}

uw_ir_node uw_ir_describe(LLVMMetadataRef reference) {
  uw_ir_node node = {};
  StringRef name;
  const Metadata *data = unwrap(reference);
  if (const auto *type = dyn_cast_or_null<DIType>(data)) {
    name = type->getName();
    describeType(*type, node);
  } else if (const auto *variable = dyn_cast_or_null<DIVariable>(data)) {
    name = variable->getName();
    node.type = wrap(variable->getType());
    node.location = {wrap(variable->getFile()), variable->getLine(), 0};
    const auto *local = dyn_cast<DILocalVariable>(variable);
    node.artificial = local && local->isArtificial();
    node.parameter = local && local->isParameter();
  } else if (const auto *function = dyn_cast_or_null<DISubprogram>(data)) {
    node.location = {wrap(function->getFile()), function->getLine(), 0};
    node.unit = wrap(function->getUnit());
    name = function->getName();
    if (function->getType())
      node.parts = wrap(function->getType()->getRawTypeArray());
    if (function->getType() && function->getType()->getTypeArray().size())
      node.type = wrap(function->getType()->getTypeArray()[0]);
  } else if (const auto *unit = dyn_cast_or_null<DICompileUnit>(data)) {
    node.location.file = wrap(unit->getFile());
    node.parts = wrap(unit->getRawRetainedTypes());
    node.has_variables = unit->getEmissionKind() == DICompileUnit::FullDebug;
  } else if (const auto *enumerator = dyn_cast_or_null<DIEnumerator>(data)) {
    name = enumerator->getName();
    node.number = enumerator->getValue().sextOrTrunc(64).getSExtValue();
  } else if (const auto *range = dyn_cast_or_null<DISubrange>(data)) {
    if (auto *count =
            mdconst::dyn_extract_or_null<ConstantInt>(range->getRawCountNode()))
      node.number = std::max<int64_t>(count->getSExtValue(), 0);
  }
  node.name = name.empty() ? "" : name.data();
  return node;
}

LLVMMetadataRef uw_ir_part(LLVMMetadataRef parts, unsigned index) {
  const auto *list = dyn_cast_or_null<MDTuple>(unwrap(parts));
  return list && index < list->getNumOperands()
             ? wrap(list->getOperand(index).get())
             : nullptr;
}

LLVMMetadataRef uw_ir_node_of(LLVMValueRef global) {
  MDNode *node = unwrap<GlobalObject>(global)->getMetadata(LLVMContext::MD_dbg);
  if (const auto *bound = dyn_cast_or_null<DIGlobalVariableExpression>(node))
    node = bound->getVariable();
  if (const auto *function = dyn_cast_or_null<DISubprogram>(node))
    node = function->isDefinition() ? node : nullptr;
  return wrap(node);
}

LLVMMetadataRef uw_ir_declaration_of(LLVMValueRef function) {
  return wrap(unwrap<Function>(function)->getMetadata(LLVMContext::MD_dbg));
}

LLVMMetadataRef uw_ir_unit_of(LLVMModuleRef module) {
  const NamedMDNode *units = unwrap(module)->getNamedMetadata("llvm.dbg.cu");
  return units && units->getNumOperands() ? wrap(units->getOperand(0))
                                          : nullptr;
}
