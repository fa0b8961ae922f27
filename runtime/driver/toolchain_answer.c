/* Macros and headers that describe the target or its C library are taken over.
 * Those that describe the compiler are not: told that it is GCC 12, Clang would
 * be handed types and built-in functions that it lacks. */
#include "driver/toolchain_answer.h"

#include "driver/flags.h"
#include "driver/verbose.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_C23 = 202000 };

static const char compiler_macros[] =
    "__GNUC* __GXX_* __GCC_* __VERSION__ __clang* __CLANG_* __llvm__ __STDC* "
    "_STDC_PREDEF_H __STRICT_ANSI__ __has_* __HAVE_SPECULATION_* __ATOMIC_* "
    "__BUILTIN_* __OPENCL_* __OBJC_* __MEMORY_SCOPE_* __FPCLASS_* "
    /* Types that are built into it. */
    "__FLT* __DBL_* __LDBL_* __DEC* __BFLT* __*FRACT_* __*ACCUM_* "
    "__*_[FI]BIT__ __BITINT_* __SIZEOF_* __WCHAR_* __CHAR[0-9]*_TYPE__ "
    "__SEG_* __seg_* __FLASH* __MEMX __ARM_FP16_* __ARM_BF16_* "
    /* What depends on flags that it was not asked with. */
    "__OPTIMIZE* __NO_INLINE__ __FINITE_MATH_ONLY__ __PI[CE]__ __pi[ce]__ "
    "__SSP* __CET__";

static const char compiler_folders[] =
    "*/gcc/*/include */gcc-cross/*/include */include-fixed */clang/*/include";

/* The value of a macro that is a number, or 0. */
static long number_of(uw_arena *arena, const char *macros, const char *name) {
  const char *opening = uw_format(arena, "#define %s ", name);
  const char *found = strstr(macros, opening);
  return found ? strtol(found + strlen(opening), NULL, 0) : 0;
}

const char *uw_reported_target(uw_arena *arena, const char *log) {
  uw_strings targets = uw_lines_after(arena, log, "Target: ");
  return targets.count ? targets.items[0] : NULL;
}

/* Of a processor that Clang lacks, only the sizes and the byte order matter. */
static const char *stand_in_target(uw_arena *arena, const char *macros) {
  bool big = strstr(macros, "__BYTE_ORDER__ __ORDER_BIG_ENDIAN__") != NULL;
  if (number_of(arena, macros, "__SIZEOF_INT__") == 2)
    return "msp430-none-elf";
  if (number_of(arena, macros, "__SIZEOF_POINTER__") == 4)
    return big ? "mips-none-elf" : "mipsel-none-elf";
  return big ? "mips64-none-elf" : "mips64el-none-elf";
}

static bool has_flag(uw_strings flags, const char *patterns) {
  for (uint32_t i = 0; i < flags.count; i++)
    if (uw_is_among(flags.items[i], patterns))
      return true;
  return false;
}

/* GCC lists the flags that it was configured to add by itself. */
static void add_defaults(uw_arena *arena, const uw_self_report *report,
                         uw_strings *flags) {
  static const char *const overridden_by[][2] = {
      {"-march=*", "-march=* -mcpu=*"},
      {"-mabi=*", "-mabi=*"},
      {"-mfloat-abi=*", "-mfloat-abi=*"},
      {"-mfpu=*", "-mfpu=*"},
      {"-mthumb", "-mthumb -marm"}};
  uw_strings lines = uw_lines_after(arena, report->log, "COLLECT_GCC_OPTIONS=");
  for (char *rest = lines.count ? uw_strdup(arena, lines.items[0]) : NULL;
       rest;) {
    const char *flag = strsep(&rest, "' ");
    for (size_t i = 0; i < UW_COUNT(overridden_by); i++)
      if (uw_is_among(flag, overridden_by[i][0]) &&
          !has_flag(report->asked, overridden_by[i][1]))
        UW_PUSH(arena, *flags, flag);
  }
}

static void add_abi(uw_arena *arena, const uw_self_report *report,
                    uw_strings *flags) {
  const char *macros = report->macros;
  if (report->short_enums)
    UW_PUSH(arena, *flags, "-fshort-enums");
  if (number_of(arena, macros, "__SIZEOF_WCHAR_T__") == 2)
    UW_PUSH(arena, *flags, "-fshort-wchar");
  UW_PUSH(arena, *flags,
          number_of(arena, macros, "__CHAR_UNSIGNED__") ? "-funsigned-char"
                                                        : "-fsigned-char");
  if (number_of(arena, macros, "__STDC_VERSION__") >= FIRST_C23)
    UW_PUSH(arena, *flags, "-std=gnu2x");
}

static void add_macros(uw_arena *arena, const char *macros, uw_strings *flags) {
  uw_strings lines = uw_lines_after(arena, macros, "#define ");
  for (uint32_t i = 0; i < lines.count; i++) {
    char *value = uw_strdup(arena, lines.items[i]);
    const char *name = strsep(&value, " ");
    if (!uw_is_among(name, compiler_macros))
      UW_PUSH(arena, *flags,
              uw_format(arena, "-D%s=%s", name, value ? value : ""));
  }
}

/* Clang's own headers come first, as those of the compiler would. */
static void add_folders(uw_arena *arena, const uw_self_report *report,
                        uw_answer *answer) {
  UW_PUSH(arena, answer->flags, "-nostdlibinc");
  uw_strings folders = uw_search_list(arena, report->log);
  for (uint32_t i = 0; i < folders.count; i++) {
    const char *path = uw_path_join(arena, report->directory, folders.items[i]);
    const char *tidy = uw_path_absolute(arena, NULL, path);
    if (uw_is_among(tidy, compiler_folders) &&
        uw_is_among(tidy, "*/[0-9]*/include*")) {
      UW_PUSH(arena, answer->own_folders, path);
    } else {
      UW_PUSH(arena, answer->flags, "-idirafter");
      UW_PUSH(arena, answer->flags, path);
    }
  }
}

uw_answer uw_answer_of(uw_arena *arena, const uw_self_report *report) {
  uw_answer answer = {0};
  const char *target = report->foreign_target
                           ? stand_in_target(arena, report->macros)
                           : uw_reported_target(arena, report->log);
  UW_PUSH(arena, answer.flags, uw_format(arena, "--target=%s", target));
  if (!report->foreign_target)
    add_defaults(arena, report, &answer.flags);
  add_abi(arena, report, &answer.flags);
  add_folders(arena, report, &answer);
  add_macros(arena, report->macros, &answer.flags);
  return answer;
}
