/* The functions here call one another along operands, as deep as uw_search
 * allows. */
#include "place.h"

#include <inttypes.h>
#include <string.h>

uw_search uw_search_in(const uw_body *body) {
  bool big_endian = LLVMByteOrder(body->types->layout) == LLVMBigEndian;
  return (uw_search){.body = body, .big_endian = big_endian};
}

static uw_path variable_path(LLVMMetadataRef variable) {
  uw_ir_node node = uw_ir_describe(variable);
  return (uw_path){.text = *node.name && !node.artificial ? node.name : NULL,
                   .type = node.type};
}

static uw_path pointee_of(uw_search *search, uw_path pointer) {
  uw_ir_node type = uw_plain_type(pointer.type);
  bool exact = !pointer.vague && !pointer.offset &&
               (!pointer.type || type.kind == UW_IR_POINTER ||
                type.kind == UW_IR_INTEGER);
  return (uw_path){.text = exact ? uw_path_text(search, &pointer) : NULL,
                   .form = UW_PATH_POINTEE,
                   .type = type.kind == UW_IR_POINTER ? type.type : NULL};
}

static bool settle_scalar(uw_search *search, uw_path *path,
                          const uw_type *type) {
  uw_goal goal = {.kind = UW_GOAL_SCALAR, .size = type->size * 8};
  goal.scalar = type->kind == LLVMPointerTypeKind   ? UW_IR_POINTER
                : type->kind == LLVMIntegerTypeKind ? UW_IR_INTEGER
                                                    : UW_IR_FLOAT;
  if (!type->scalar)
    return false;
  if (uw_path_settle(search, path, &goal))
    return true;
  goal.scalar = UW_IR_OTHER;
  return uw_path_settle(search, path, &goal);
}

static bool has_number(LLVMValueRef user, LLVMOpcode opcode, int64_t *number) {
  return user && LLVMGetInstructionOpcode(user) == opcode &&
         uw_ir_integer(LLVMGetOperand(user, 1), number);
}

/* Finds the bit-field that the load's users cut out: by lshr and a mask if it
 * is unsigned, by shl and ashr if it is signed. */
static bool cuts_field(const uw_search *search, LLVMValueRef load,
                       uint64_t *offset, uint64_t *size) {
  uint64_t bits = uw_type_of(search->body->types, load)->bits;
  LLVMValueRef user = uw_only_user(load);
  int64_t up = 0;
  int64_t down = 0;
  int64_t mask = 0;
  if (has_number(user, LLVMShl, &up))
    user = uw_only_user(user);
  if (has_number(user, LLVMLShr, &down) || has_number(user, LLVMAShr, &down))
    user = uw_only_user(user);
  if (up < 0 || up > down || (uint64_t)down >= bits)
    return false;
  uint64_t low = down - up;
  *size = bits - down;
  if (has_number(user, LLVMAnd, &mask) && mask > 0 &&
      !(mask & ((uint64_t)mask + 1)))
    *size = __builtin_popcountll(mask);
  *offset = search->big_endian ? (bits - 1 - low) / 8 * 8 + low % 8 : low;
  return *size < bits;
}

static bool settle_field(uw_search *search, uw_path *path, uint64_t offset,
                         uint64_t size) {
  uw_path field = *path;
  field.offset = (int64_t)(field.offset + offset);
  uw_goal goal = {.kind = UW_GOAL_BIT_FIELD, .size = size};
  if (!uw_path_settle(search, &field, &goal))
    return false;
  *path = field;
  return true;
}

uw_path uw_place_read(uw_search *search, LLVMValueRef load, uint64_t offset,
                      uint64_t size) {
  const uw_type *type = uw_type_of(search->body->types, load);
  uw_path path = uw_place_of(search, LLVMGetOperand(load, 0));
  uint64_t cut_offset = 0;
  uint64_t cut_size = 0;
  if (cuts_field(search, load, &cut_offset, &cut_size) &&
      settle_field(search, &path, cut_offset, cut_size))
    return path;
  if (settle_scalar(search, &path, type))
    return path;
  path.offset = (int64_t)(path.offset + offset);
  uw_path_narrow(search, &path, size ? size : type->bits);
  return path;
}

/* A record that the function's variables or the unit's casts lead to. */
static LLVMMetadataRef find_record(const uw_body *body, const uw_goal *goal) {
  LLVMMetadataRef casts = uw_ir_describe(body->node.unit).parts;
  uint32_t variables = body->bindings.count;
  for (uint32_t i = 0; i < variables || uw_ir_part(casts, i - variables); i++) {
    LLVMMetadataRef type =
        i < variables ? uw_ir_describe(body->bindings.items[i].variable).type
                      : uw_ir_part(casts, i - variables);
    uw_ir_node plain = uw_plain_type(type);
    if (plain.kind == UW_IR_POINTER)
      type = plain.type;
    bool named = *uw_ir_describe(type).name || *uw_plain_type(type).name;
    if (named && uw_is_record(type, goal))
      return type;
  }
  return NULL;
}

static const char *type_text(const uw_search *search, LLVMMetadataRef type,
                             const char *tag) {
  uw_ir_node node = uw_ir_describe(type);
  if (node.kind == UW_IR_TYPEDEF)
    return node.name;
  node = uw_plain_type(type);
  const char *keyword = node.kind == UW_IR_UNION ? "union " : "struct ";
  return uw_format(search->body->arena, "%s%s", *node.name ? keyword : "", tag);
}

/* Makes the path a `record`, through a cast if it holds none. */
static void view_as(uw_search *search, uw_path *path, const uw_type *record) {
  uw_goal goal = {UW_GOAL_RECORD, record->size * 8, record->tag, UW_IR_OTHER,
                  record};
  if (path->vague || uw_path_settle(search, path, &goal))
    return;
  LLVMMetadataRef type = find_record(search->body, &goal);
  if (!type) {
    path->vague = true;
  } else if (!path->type && path->form != UW_PATH_POINTEE && !path->offset) {
    /* A global that is only declared has no debug information. */
    path->type = type;
  } else {
    const char *address = uw_path_address(search, path);
    *path = (uw_path){.form = UW_PATH_POINTEE, .type = type};
    if (address)
      path->text = uw_format(search->body->arena, "((%s *)%s)",
                             type_text(search, type, record->tag), address);
  }
}

/* Moves the path by `index` elements of `size` bits. */
static void add_index(uw_search *search, uw_path *path, LLVMValueRef index,
                      uint64_t size) {
  int64_t number = 0;
  bool known = uw_ir_integer(index, &number);
  uw_goal goal = {.kind = UW_GOAL_ELEMENT, .size = size};
  bool untyped = path->form != UW_PATH_OBJECT && !path->type && !path->offset;
  if (path->vague || (!untyped && !uw_path_settle(search, path, &goal))) {
    path->offset = (int64_t)(path->offset + number * size);
    path->vague |= !known;
    return;
  }
  path->subscripted = true;
  path->number = (int64_t)((uint64_t)path->number + number);
  if (known)
    return;
  const char *text = uw_value_text(search, index);
  text = text ? text : "...";
  path->variable = path->variable ? uw_format(search->body->arena, "%s + %s",
                                              path->variable, text)
                                  : text;
}

static const uw_type *enter_part(uw_search *search, uw_path *path,
                                 const uw_type *type, LLVMValueRef index) {
  int64_t number = 0;
  uint64_t offset = 0;
  bool is_struct = type->kind == LLVMStructTypeKind;
  if (is_struct)
    uw_ir_integer(index, &number);
  const uw_type *part =
      uw_part_type(search->body->types, type, number, &offset);
  if (is_struct) {
    if (type->tag)
      view_as(search, path, type);
    path->offset = (int64_t)(path->offset + offset * 8);
    if (type->tag && !path->vague)
      uw_path_enter(search, path, part->size * 8);
    return part;
  }
  uw_goal array = {.kind = UW_GOAL_ARRAY, .size = type->size * 8};
  if (!path->type && !path->offset && !path->vague)
    *path =
        (uw_path){.text = uw_path_text(search, path), .form = UW_PATH_ELEMENT};
  else if (uw_path_settle(search, path, &array))
    *path = (uw_path){.text = uw_path_text(search, path),
                      .type = path->type,
                      .dimension = path->dimension};
  add_index(search, path, index, part->size * 8);
  return part;
}

static uw_path offset_place(uw_search *search, LLVMValueRef address) {
  uw_types *types = search->body->types;
  const uw_type *type =
      uw_type_info(types, LLVMGetGEPSourceElementType(address));
  int count = LLVMGetNumOperands(address);
  if (!type->sized || !uw_type_of(types, address)->scalar || count < 2)
    return (uw_path){0};
  uw_path path = uw_place_of(search, LLVMGetOperand(address, 0));
  LLVMValueRef first = LLVMGetOperand(address, 1);
  if (count == 2 || !LLVMIsNull(first)) {
    if (type->tag)
      view_as(search, &path, type);
    add_index(search, &path, first, type->size * 8);
  }
  for (int i = 2; i < count; i++)
    type = enter_part(search, &path, type, LLVMGetOperand(address, i));
  return path;
}

/* The source of the copy that fills a temporary, or NULL. */
static LLVMValueRef copied_from(const uw_body *body, LLVMValueRef slot) {
  for (LLVMUseRef use = LLVMGetFirstUse(slot); use; use = LLVMGetNextUse(use)) {
    LLVMValueRef user = LLVMGetUser(use);
    if (LLVMIsABitCastInst(user))
      user = uw_only_user(user);
    if (user && LLVMIsAMemCpyInst(user) &&
        uw_without_casts(LLVMGetOperand(user, 0)) == slot)
      return body->node.unit ? LLVMGetOperand(user, 1) : NULL;
  }
  return NULL;
}

static uw_path slot_place(uw_search *search, LLVMValueRef slot) {
  LLVMValueRef source = copied_from(search->body, slot);
  if (source)
    return uw_place_of(search, source);
  const char *name = uw_source_name(search->body->arena, slot);
  return (uw_path){.text = name && strcmp(name, "retval") != 0 ? name : NULL};
}

static uw_path parameter_place(uw_search *search, LLVMValueRef parameter) {
  const uw_body *body = search->body;
  for (LLVMUseRef use = LLVMGetFirstUse(parameter); use;
       use = LLVMGetNextUse(use)) {
    LLVMValueRef user = LLVMGetUser(use);
    LLVMValueRef store = LLVMIsABitCastInst(user) ? uw_only_user(user) : user;
    if (!store || !LLVMIsAStoreInst(store) ||
        uw_without_casts(LLVMGetOperand(store, 0)) != parameter)
      continue;
    LLVMValueRef slot = LLVMGetOperand(store, 1);
    const uw_ir_binding *binding = uw_binding_of(body, slot);
    if (binding && binding->bond == UW_IR_POINTS)
      return variable_path(binding->variable);
    uw_path home = uw_place_of(search, slot);
    settle_scalar(search, &home, uw_type_of(body->types, parameter));
    return pointee_of(search, home);
  }
  uw_path named = {.text = uw_source_name(body->arena, parameter)};
  return pointee_of(search, named);
}

/* A call as an expression, with the type of its result. Only a definition has
 * one whatever the optimization level. */
static uw_path call_path(uw_search *search, LLVMValueRef call) {
  LLVMValueRef callee = uw_without_casts(LLVMGetCalledValue(call));
  if (!LLVMIsAFunction(callee) || LLVMGetIntrinsicID(callee))
    return (uw_path){0};
  uw_path path = {.text = uw_format(search->body->arena, "%s(%s)",
                                    uw_name_of(callee),
                                    LLVMGetNumArgOperands(call) ? "..." : "")};
  if (uw_ir_materialize(callee))
    path.type = uw_ir_describe(uw_ir_node_of(callee)).type;
  return path;
}

static bool is_identity(const uw_body *body, LLVMValueRef value) {
  const uw_step *step = LLVMIsACallInst(value) ? uw_step_of(body, value) : NULL;
  return step && step->intrinsic == UW_IDENTITY;
}

/* The one value of a system macro's temporary, if `load` reads one, as in
 * `fd_set *__arr = (set);`. Else NULL. */
static LLVMValueRef behind_temporary(const uw_body *body, LLVMValueRef load) {
  LLVMValueRef slot = LLVMGetOperand(load, 0);
  const uw_ir_binding *binding = uw_binding_of(body, slot);
  if (!binding || !LLVMIsAAllocaInst(slot))
    return NULL;
  uw_ir_node variable = uw_ir_describe(binding->variable);
  if (variable.parameter || strncmp(variable.name, "__", 2) != 0)
    return NULL;
  LLVMValueRef value = NULL;
  for (LLVMUseRef use = LLVMGetFirstUse(slot); use; use = LLVMGetNextUse(use)) {
    LLVMValueRef user = LLVMGetUser(use);
    if (LLVMIsAStoreInst(user) && (value || LLVMGetOperand(user, 1) != slot))
      return NULL;
    if (LLVMIsAStoreInst(user))
      value = LLVMGetOperand(user, 0);
  }
  return value;
}

static uw_path loaded_pointee(uw_search *search, LLVMValueRef load) {
  LLVMValueRef value = behind_temporary(search->body, load);
  uw_path path = value ? uw_place_of(search, value) : (uw_path){0};
  return path.text ? path
                   : pointee_of(search, uw_place_read(search, load, 0, 0));
}

static uw_path computed_place(uw_search *search, LLVMValueRef address) {
  switch (uw_opcode_of(address)) {
  case LLVMAlloca:
    return slot_place(search, address);
  case LLVMGetElementPtr:
    return offset_place(search, address);
  case LLVMLoad:
    return loaded_pointee(search, address);
  case LLVMBitCast:
  case LLVMAddrSpaceCast:
  case LLVMIntToPtr:
  case LLVMPtrToInt:
    return uw_place_of(search, LLVMGetOperand(address, 0));
  case LLVMCall:
    return is_identity(search->body, address)
               ? uw_place_of(search, LLVMGetOperand(address, 0))
               : pointee_of(search, call_path(search, address));
  default:
    return LLVMIsAArgument(address) ? parameter_place(search, address)
                                    : (uw_path){0};
  }
}

uw_path uw_place_of(uw_search *search, LLVMValueRef address) {
  if (LLVMIsAGlobalVariable(address))
    return (uw_path){.text = uw_source_name(search->body->arena, address),
                     .type = uw_ir_describe(uw_ir_node_of(address)).type};
  const uw_ir_binding *binding = uw_binding_of(search->body, address);
  if (binding && binding->bond <= UW_IR_LOCATES)
    return variable_path(binding->variable);
  /* An address that the optimizer has put in a variable is still an object's.
   */
  if (binding && binding->bond == UW_IR_EQUALS && !LLVMIsAAllocaInst(address))
    return pointee_of(search, variable_path(binding->variable));
  if (!uw_search_enter(search))
    return (uw_path){0};
  uw_path path = computed_place(search, address);
  uw_search_leave(search);
  return path;
}

/* The load whose bit-field `value` is, or NULL. */
static LLVMValueRef field_load(uw_search *search, LLVMValueRef value) {
  for (int i = 0; i < 2 && LLVMIsABinaryOperator(value); i++)
    value = LLVMGetOperand(value, 0);
  uint64_t offset = 0;
  uint64_t size = 0;
  if (!LLVMIsALoadInst(value) || !cuts_field(search, value, &offset, &size))
    return NULL;
  uw_path path = uw_place_of(search, LLVMGetOperand(value, 0));
  return settle_field(search, &path, offset, size) ? value : NULL;
}

static LLVMValueRef without_conversions(LLVMValueRef value) {
  for (int i = 0; i < 8 && LLVMIsACastInst(value); i++)
    value = LLVMGetOperand(value, 0);
  return value;
}

/* The variable, member or call that a value is, if it is one. */
static uw_path value_path(uw_search *search, LLVMValueRef value) {
  const uw_ir_binding *binding = uw_binding_of(search->body, value);
  if (binding && binding->bond == UW_IR_EQUALS)
    return variable_path(binding->variable);
  LLVMOpcode opcode = LLVMGetInstructionOpcode(value);
  if (opcode == LLVMCall)
    return call_path(search, value);
  if (opcode == LLVMAnd || opcode == LLVMLShr || opcode == LLVMAShr)
    value = field_load(search, value);
  return value && LLVMIsALoadInst(value) ? uw_place_read(search, value, 0, 0)
                                         : (uw_path){0};
}

static const char *const operators[LLVMXor + 1] = {
    [LLVMAdd] = "+",   [LLVMSub] = "-",  [LLVMMul] = "*",  [LLVMSDiv] = "/",
    [LLVMUDiv] = "/",  [LLVMSRem] = "%", [LLVMURem] = "%", [LLVMAnd] = "&",
    [LLVMOr] = "|",    [LLVMXor] = "^",  [LLVMShl] = "<<", [LLVMLShr] = ">>",
    [LLVMAShr] = ">>",
};

static const char *operator_of(LLVMValueRef value) {
  LLVMOpcode opcode = LLVMGetInstructionOpcode(value);
  return opcode <= LLVMXor ? operators[opcode] : NULL;
}

static const char *operand_text(uw_search *search, LLVMValueRef operation,
                                unsigned index) {
  LLVMValueRef operand = without_conversions(LLVMGetOperand(operation, index));
  const char *text = uw_value_text(search, operand);
  const char *inner = operator_of(operand);
  bool is_sum = strchr("+-", *operator_of(operation));
  if (!text || !inner || !strchr(text, ' ') ||
      (is_sum && strchr(index ? "*/%" : "*/%+-", *inner)))
    return text;
  return uw_format(search->body->arena, "(%s)", text);
}

static const char *operation_text(uw_search *search, LLVMValueRef value) {
  uw_arena *arena = search->body->arena;
  int64_t number = 0;
  const char *left = operand_text(search, value, 0);
  if (left && has_number(value, LLVMAdd, &number) && number < 0)
    return uw_format(arena, "%s - %" PRIu64, left, -(uint64_t)number);
  const char *right = operand_text(search, value, 1);
  return left && right
             ? uw_format(arena, "%s %s %s", left, operator_of(value), right)
             : NULL;
}

static const char *converted_text(uw_search *search, LLVMValueRef value) {
  int64_t number = 0;
  if (uw_ir_integer(value, &number))
    return uw_format(search->body->arena, "%" PRId64, number);
  if (LLVMIsAConstantPointerNull(value))
    return "NULL";
  if (LLVMIsAFunction(uw_without_casts(value)))
    return uw_name_of(uw_without_casts(value));
  if (LLVMIsALoadInst(value) && behind_temporary(search->body, value))
    return uw_value_text(search, behind_temporary(search->body, value));
  uw_path path = value_path(search, value);
  if (path.text)
    return path.vague ? NULL : uw_path_text(search, &path);
  if (operator_of(value))
    return operation_text(search, value);
  if (LLVMGetTypeKind(LLVMTypeOf(value)) != LLVMPointerTypeKind)
    return NULL;
  path = uw_place_of(search, value);
  if (path.offset)
    uw_path_narrow(search, &path, 8);
  return uw_path_address(search, &path);
}

const char *uw_value_text(uw_search *search, LLVMValueRef value) {
  if (!uw_search_enter(search))
    return NULL;
  const char *text = converted_text(search, without_conversions(value));
  uw_search_leave(search);
  return text;
}

uw_ir_node uw_type_of_load(const uw_body *body, LLVMValueRef load) {
  uw_search search = uw_search_in(body);
  uw_path path = uw_place_of(&search, LLVMGetOperand(load, 0));
  bool found = settle_scalar(&search, &path, uw_type_of(body->types, load));
  return uw_plain_type(found ? path.type : NULL);
}

uw_ir_node uw_type_of_value(const uw_body *body, LLVMValueRef value) {
  uw_search search = uw_search_in(body);
  uw_path path = value_path(&search, without_conversions(value));
  return uw_plain_type(path.vague ? NULL : path.type);
}
