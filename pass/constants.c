/* Constant operands, and the first values of globals. */
#include "lowering.h"
#include "records.h"

#include <string.h>

enum {
  SMALL_LIMIT = 1 << 28,
  /* More numbers than this make a data table, not a set of flags. */
  MOST_NUMBERS = 256
};

static uw_ref intern(uw_lowering *l, uw_constant constant) {
  if (constant.symbol == UW_NONE && constant.value >= -SMALL_LIMIT &&
      constant.value < SMALL_LIMIT)
    return uw_make_ref(UW_REF_SMALL, (uint32_t)constant.value);
  for (uint64_t key = uw_mix(constant.symbol, constant.value);; key++) {
    uint32_t *slot = uw_map_slot(&l->work, &l->constant_index, key);
    if (!*slot) {
      UW_PUSH(&l->work, l->constants, constant);
      *slot = l->constants.count;
    }
    uw_constant found = l->constants.items[*slot - 1];
    if (found.value == constant.value && found.symbol == constant.symbol)
      return uw_make_ref(UW_REF_CONSTANT, *slot - 1);
  }
}

uw_ref uw_number(uw_lowering *l, int64_t number) {
  return intern(l, (uw_constant){number, UW_NONE});
}

uw_ref uw_symbol_address(uw_lowering *l, uint32_t symbol) {
  return intern(l, (uw_constant){0, symbol});
}

static uw_constant constant_at(const uw_lowering *l, uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_CONSTANT
             ? l->constants.items[uw_index_of(ref)]
             : (uw_constant){(int32_t)ref >> 3, UW_NONE};
}

uw_ref uw_move_constant(uw_lowering *l, uw_ref constant, uint64_t bytes) {
  uw_constant moved = constant_at(l, constant);
  moved.value = (int64_t)(moved.value + bytes);
  return intern(l, moved);
}

/* Floats of other widths are taken as doubles, which keeps their order. */
static int64_t float_number(LLVMValueRef constant) {
  LLVMBool rounded = false;
  double wide = LLVMConstRealGetDouble(constant, &rounded);
  int64_t bits = 0;
  memcpy(&bits, &wide, sizeof bits);
  int64_t magnitude = bits & INT64_MAX;
  if (LLVMGetTypeKind(LLVMTypeOf(constant)) == LLVMFloatTypeKind) {
    float narrow = (float)wide;
    int32_t narrow_bits = 0;
    memcpy(&narrow_bits, &narrow, sizeof narrow_bits);
    magnitude = narrow_bits & INT32_MAX;
  }
  return bits < 0 ? -magnitude : magnitude;
}

/* Adds to `bytes` what an expression adds to its first operand, if that is all
 * that it does. */
static bool fold(uw_lowering *l, LLVMValueRef expression, uint64_t *bytes) {
  int64_t number = 0;
  switch (LLVMGetConstOpcode(expression)) {
  case LLVMBitCast:
  case LLVMAddrSpaceCast:
  case LLVMIntToPtr:
  case LLVMPtrToInt:
    return uw_bits_of(l, expression) >=
           uw_bits_of(l, LLVMGetOperand(expression, 0));
  case LLVMGetElementPtr:
    return uw_constant_offset(l, expression, bytes);
  case LLVMAdd:
    if (!uw_ir_integer(LLVMGetOperand(expression, 1), &number))
      return false;
    *bytes += number;
    return true;
  default:
    return false;
  }
}

uw_ref uw_lower_constant(uw_lowering *l, LLVMValueRef constant) {
  uint64_t bytes = 0;
  int64_t number = 0;
  for (; LLVMIsAConstantExpr(constant); constant = LLVMGetOperand(constant, 0))
    if (!fold(l, constant, &bytes))
      return UW_REF_UNKNOWN;
  if (uw_ir_integer(constant, &number))
    return uw_number(l, (int64_t)(number + bytes));
  uint32_t symbol = uw_map_get(&l->symbols, (uintptr_t)constant);
  if (symbol)
    return intern(l, (uw_constant){(int64_t)bytes, symbol - 1});
  if (LLVMIsAConstantFP(constant) && uw_type_of(&l->types, constant)->scalar)
    return uw_number(l, float_number(constant));
  return LLVMIsNull(constant) ? uw_number(l, (int64_t)bytes) : UW_REF_UNKNOWN;
}

/* The contents of an array of bytes that has only NULs after its first. */
static const char *string_of(uw_lowering *l, LLVMValueRef value) {
  const uw_type *type = uw_type_of(&l->types, value);
  uint64_t offset = 0;
  if (type->kind != LLVMArrayTypeKind || !type->size ||
      uw_part_type(&l->types, type, 0, &offset)->size != 1)
    return NULL;
  if (LLVMIsNull(value))
    return "";
  if (!LLVMIsAConstantDataArray(value))
    return NULL;
  size_t size = 0;
  const char *bytes = LLVMGetAsString(value, &size);
  size_t length = strnlen(bytes, size);
  for (size_t i = length; i < size; i++)
    if (bytes[i])
      return NULL;
  return length < size ? uw_strndup(&l->home, bytes, length) : NULL;
}

typedef struct piece {
  LLVMValueRef value;
  uint64_t offset;
} piece;

typedef struct flattening {
  UW_VECTOR(piece) pending; /* the next to list is the last */
  UW_VECTOR(uw_initializer) scalars;
  uint32_t numbers;
  bool abridged;
} flattening;

static void add_scalar(uw_lowering *l, flattening *f, piece scalar,
                       const uw_type *type) {
  if (f->abridged && !LLVMIsAGlobalValue(scalar.value) &&
      !LLVMIsAConstantExpr(scalar.value))
    return;
  uw_ref value = uw_lower_constant(l, scalar.value);
  if (constant_at(l, value).symbol == UW_NONE && ++f->numbers > MOST_NUMBERS)
    f->abridged = true;
  UW_PUSH(&l->scratch, f->scalars,
          (uw_initializer){scalar.offset, (type->bits + 7) / 8, value, 0});
}

static void add_piece(uw_lowering *l, flattening *f, piece whole) {
  /* Undef is padding, which is zero in static storage. */
  if (LLVMIsNull(whole.value) || LLVMIsUndef(whole.value))
    return;
  const uw_type *type = uw_type_of(&l->types, whole.value);
  if (!uw_is_aggregate(type) || LLVMIsAConstantExpr(whole.value)) {
    add_scalar(l, f, whole, type);
    return;
  }
  uint64_t count = uw_part_count(type);
  if (LLVMIsAConstantDataArray(whole.value) &&
      (f->abridged || count > MOST_NUMBERS)) {
    f->abridged = true;
    return;
  }
  while (count--) {
    uint64_t offset = 0;
    uw_part_type(&l->types, type, count, &offset);
    UW_PUSH(&l->scratch, f->pending,
            (piece){uw_ir_element(whole.value, count), whole.offset + offset});
  }
}

static void list_initializers(uw_lowering *l, LLVMValueRef value,
                              uw_global *global) {
  flattening f = {0};
  add_piece(l, &f, (piece){value, 0});
  while (f.pending.count)
    add_piece(l, &f, UW_POP(f.pending));
  if (f.abridged) {
    global->flags |= UW_GLOBAL_ABRIDGED;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < f.scalars.count; i++)
      if (constant_at(l, f.scalars.items[i].value).symbol != UW_NONE)
        f.scalars.items[kept++] = f.scalars.items[i];
    f.scalars.count = kept;
  }
  global->initializer_count = f.scalars.count;
  global->initializers = UW_KEEP(l, f.scalars);
}

void uw_lower_global(uw_lowering *l, LLVMValueRef variable, uw_global *global) {
  LLVMValueRef value = LLVMGetInitializer(variable);
  const uw_type *type = uw_type_of(&l->types, value);
  global->size = type->size;
  global->name = uw_source_name(&l->home, variable);
  if (LLVMIsGlobalConstant(variable)) {
    global->flags |= UW_GLOBAL_CONSTANT;
    global->text = string_of(l, value);
  }
  if (!global->text && type->sized)
    list_initializers(l, value, global);
  for (uint32_t i = 0; i < global->initializer_count; i++) {
    uw_initializer *scalar = &global->initializers[i];
    if (constant_at(l, scalar->value).symbol != UW_NONE)
      scalar->key = uw_pointer_key(&l->types, variable, scalar->offset, true);
  }
}
