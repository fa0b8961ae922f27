#include "driver/flags.h"

#include "support/file.h"

#include <fnmatch.h>
#include <string.h>

enum { PATTERN_SIZE = 64 };

static const char flags_with_value[] =
    "-[oxABDFGILTUbeluz] -M[FJQT] -Tbss -Tdata -Ttext -Xanalyzer -Xarch_* "
    "-Xassembler -Xclang -Xclangas -Xcuda-* -Xlinker -Xoffload-* "
    "-Xopenmp-target* -Xpreprocessor -arch -aux-info -ccc-gcc-name "
    "-ccc-install-dir -cxx-isystem -dependency-dot -dependency-file -dumpbase "
    "-dumpbase-ext -dumpdir -fdebug-compilation-dir -framework -ftrapv-handler "
    "-gcc-toolchain -gen-cdb-fragment-path -idirafter -iframework -imacros "
    "-imultiarch -imultilib -include -include-pch -install_name -iprefix "
    "-iquote -isysroot -isystem -isystem-after -ivfsoverlay -iwithprefix "
    "-iwithprefixbefore -iwithsysroot -meabi -mllvm -mthread-model "
    "-resource-dir -rpath -serialize-diagnostics -specs -target "
    "-working-directory -wrapper --assert --config --define-macro "
    "--for-assembler --for-linker --force-link --imacros --include "
    "--include-directory --include-directory-after --include-prefix "
    "--include-with-prefix --include-with-prefix-after "
    "--include-with-prefix-before --language --library-directory --output "
    "--param --prefix --rtlib --serialize-diagnostics --specs --std --stdlib "
    "--sysroot --undefine-macro";

/* Each takes its value after an equals sign, or as the next word. */
static const char *const long_spellings[][2] = {
    {"--assert", "-A"},
    {"--config", "--config"},
    {"--debug", "-g"},
    {"--define-macro", "-D"},
    {"--for-assembler", "-Xassembler"},
    {"--for-linker", "-Xlinker"},
    {"--force-link", "-u"},
    {"--imacros", "-imacros"},
    {"--include", "-include"},
    {"--include-directory", "-I"},
    {"--include-directory-after", "-idirafter"},
    {"--include-prefix", "-iprefix"},
    {"--include-with-prefix", "-iwithprefix"},
    {"--include-with-prefix-after", "-iwithprefix"},
    {"--include-with-prefix-before", "-iwithprefixbefore"},
    {"--language", "-x"},
    {"--library-directory", "-L"},
    {"--optimize", "-O"},
    {"--output", "-o"},
    {"--param", "--param"},
    {"--prefix", "-B"},
    {"--specs", "-specs="},
    {"-specs", "-specs="},
    {"--std", "-std="},
    {"--sysroot", "--sysroot="},
    {"--target", "--target="},
    {"-target", "--target="},
    {"--undefine-macro", "-U"},
    /* These take none. */
    {"--ansi", "-ansi"},
    {"--assemble", "-S"},
    {"--compile", "-c"},
    {"--dependencies", "-M"},
    {"--no-standard-includes", "-nostdinc"},
    {"--no-warnings", "-w"},
    {"--preprocess", "-E"},
    {"--print-missing-file-dependencies", "-MG"},
    {"--trace-includes", "-H"},
    {"--user-dependencies", "-MM"},
    {"--verbose", "-v"},
    {"--write-dependencies", "-MD"},
    {"--write-user-dependencies", "-MMD"}};

/* These may have their value joined to them. A longer name comes first. */
/* clang-format off */
static const char *const joinable[] = {
    "-idirafter", "-imacros", "-include", "-iprefix", "-iquote", "-isysroot",
    "-isystem", "-iwithprefixbefore", "-iwithprefix", "-iwithsysroot",
    "-B", "-D", "-I", "-L", "-U", "-l", "-o", "-x"};
/* clang-format on */

bool uw_is_among(const char *word, const char *patterns) {
  while (*patterns) {
    size_t length = strcspn(patterns, " ");
    size_t plain = strcspn(patterns, " *?[");
    if (length < PATTERN_SIZE && strncmp(word, patterns, plain) == 0) {
      char pattern[PATTERN_SIZE];
      *(char *)mempcpy(pattern, patterns, length) = '\0';
      if (fnmatch(pattern, word, 0) == 0)
        return true;
    }
    patterns += length + (patterns[length] == ' ');
  }
  return false;
}

const char *uw_after(const char *word, const char *prefix) {
  size_t length = strlen(prefix);
  return strncmp(word, prefix, length) == 0 ? word + length : NULL;
}

bool uw_takes_value(const char *flag) {
  return uw_is_among(flag, flags_with_value);
}

static bool shorten(uw_arena *arena, uw_compiler_flag *flag) {
  for (size_t i = 0; i < UW_COUNT(long_spellings); i++) {
    const char *rest = uw_after(flag->name, long_spellings[i][0]);
    if (!rest || (*rest && *rest != '='))
      continue;
    const char *name = long_spellings[i][1];
    const char *value = *rest ? rest + 1 : flag->value;
    if (uw_takes_value(name))
      *flag = (uw_compiler_flag){name, value};
    else if (value || !uw_takes_value(flag->name))
      *flag = (uw_compiler_flag){
          uw_format(arena, "%s%s", name, value ? value : ""), 0};
    return true;
  }
  return false;
}

uw_compiler_flag uw_next_flag(uw_arena *arena, uw_strings words, uint32_t *at) {
  uw_compiler_flag flag = {words.items[(*at)++], NULL};
  if (flag.name[0] != '-')
    return flag;
  bool valued = uw_takes_value(flag.name);
  if (valued && *at < words.count)
    flag.value = words.items[(*at)++];
  if (shorten(arena, &flag) || valued)
    return flag;
  for (size_t i = 0; i < UW_COUNT(joinable); i++)
    if (uw_after(flag.name, joinable[i]))
      return (uw_compiler_flag){joinable[i], uw_after(flag.name, joinable[i])};
  return flag;
}

bool uw_names_compiler(const char *path) {
  return uw_is_among(uw_path_name(path),
                     "cc *-cc *gcc *gcc-* *clang *clang-[0-9]* *[cg]++ "
                     "*[cg]++-*");
}
