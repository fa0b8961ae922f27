/* What LLVM's intrinsic functions mean to the model. */
#ifndef UW_PASS_INTRINSICS_H
#define UW_PASS_INTRINSICS_H

#include "bridge.h"

typedef enum uw_intrinsic {
  UW_NO_INTRINSIC,
  UW_OTHER_INTRINSIC,
  UW_HINT,     /* has no effect that the program can see */
  UW_IDENTITY, /* gives its first operand */
  UW_LIFETIME,
  UW_STACK_SAVE,
  UW_STACK_RESTORE,
  UW_MEMMOVE,
  UW_MEMSET,
  UW_ASSUMPTION,
  UW_IS_CONSTANT,
  UW_OBJECT_SIZE,
  UW_POINTER_MASK,
  UW_BUILTIN_SETJMP,
  UW_VA_START,
  UW_CHECKED_ADD,
  UW_CHECKED_SUB,
  UW_CHECKED_MUL,
} uw_intrinsic;

/* The meaning of a function for which LLVMGetIntrinsicID is not 0. */
uw_intrinsic uw_intrinsic_of(LLVMValueRef function);

#endif
