/* Intrinsics are known by name, since their numbers change with each LLVM. */
#include "intrinsics.h"

#include "support/vector.h"

#include <string.h>

static const struct {
  const char *name;
  uw_intrinsic meaning;
} meanings[] = {
    {"annotation", UW_IDENTITY},
    {"arithmetic.fence", UW_IDENTITY},
    {"assume", UW_ASSUMPTION},
    {"clear_cache", UW_HINT},
    {"debugtrap", UW_HINT},
    {"donothing", UW_HINT},
    {"eh.sjlj.setjmp", UW_BUILTIN_SETJMP},
    {"expect", UW_IDENTITY},
    {"experimental.noalias.scope.decl", UW_HINT},
    {"fake.use", UW_HINT},
    {"instrprof", UW_HINT},
    {"invariant", UW_HINT},
    {"is.constant", UW_IS_CONSTANT},
    {"launder.invariant.group", UW_IDENTITY},
    {"lifetime", UW_LIFETIME},
    {"memcpy", UW_MEMMOVE},
    {"memmove", UW_MEMMOVE},
    {"memset", UW_MEMSET},
    {"objectsize", UW_OBJECT_SIZE},
    {"prefetch", UW_HINT},
    {"pseudoprobe", UW_HINT},
    {"ptr.annotation", UW_IDENTITY},
    {"ptrmask", UW_POINTER_MASK},
    {"sadd.with.overflow", UW_CHECKED_ADD},
    {"sideeffect", UW_HINT},
    {"smul.with.overflow", UW_CHECKED_MUL},
    {"ssa.copy", UW_IDENTITY},
    {"ssub.with.overflow", UW_CHECKED_SUB},
    {"stackrestore", UW_STACK_RESTORE},
    {"stacksave", UW_STACK_SAVE},
    {"strip.invariant.group", UW_IDENTITY},
    {"threadlocal.address", UW_IDENTITY},
    {"trap", UW_HINT},
    {"uadd.with.overflow", UW_CHECKED_ADD},
    {"ubsantrap", UW_HINT},
    {"umul.with.overflow", UW_CHECKED_MUL},
    {"usub.with.overflow", UW_CHECKED_SUB},
    {"va_end", UW_HINT},
    {"va_start", UW_VA_START},
    {"var.annotation", UW_HINT},
};

uw_intrinsic uw_intrinsic_of(LLVMValueRef function) {
  size_t size = 0;
  const char *name = LLVMGetValueName2(function, &size) + strlen("llvm.");
  for (size_t i = 0; i < UW_COUNT(meanings); i++) {
    size_t length = strlen(meanings[i].name);
    if (strncmp(name, meanings[i].name, length) == 0 &&
        (name[length] == '\0' || name[length] == '.'))
      return meanings[i].meaning;
  }
  return UW_OTHER_INTRINSIC;
}
