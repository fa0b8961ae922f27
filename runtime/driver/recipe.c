/* Each flag is read in its short spelling, and then kept, noted or dropped. */
#include "driver/recipe.h"

#include "driver/flags.h"
#include "driver/response.h"

#include <string.h>

static const char dropped[] =
    /* What to make, and where to put it. */
    "-[cSEo] -M* -emit-* -fsyntax-only --analyze -save-temps* --save-temps* "
    "-pipe -flto* -ffat-lto-objects -fembed-bitcode* -fstack-usage -ftime-* "
    "-fsave-optimization-record* -fdump-* -fpch-* -- *-serialize-diagnostics "
    "-aux-info -dumpbase* -dumpdir -gen-cdb-fragment-path -dependency-* "
    "--param -mllvm -wrapper -fcallgraph-info* -fopt-info* "
    /* Messages. */
    "-[vH] -### -R* -pedantic* --pedantic* -fdiagnostics-* -fcolor-diagnostics "
    "-W* --warn-* --all-warnings --extra-warnings "
    /* Debug information is ours to choose, and must name the real files. */
    "-g -g[!c]* -gco* -fdebug-* -ffile-prefix-map=* -ffile-compilation-dir=* "
    /* Code that the programmer did not write. */
    "-fsanitize* -fno-sanitize* -fprofile-* -fcs-profile-* -fcoverage-* "
    "-ftest-coverage --coverage -coverage -p -pg -finstrument-* -ftrapv "
    "-ftrivial-auto-var-init* -enable-trivial-auto-var-init* "
    /* Plugins, ours among them, other devices, and the link. */
    "-fplugin* -fpass-plugin=* --unwritten-* -Xarch_* -Xassembler -Xlinker "
    "-[elLuz] -T* -rpath";

/* After -Xclang, each with a value after a second -Xclang. */
static const char dropped_from_frontend[] = "-load -add-plugin -plugin-arg-*";

static const char other_inputs[] =
    "*.[achiosS] *.cc *.cpp *.cxx *.so *.so.* *.lo *.obj *.ld";

typedef struct reader {
  uw_arena *arena;
  uw_recipe *recipe;
  uw_strings words;
  uint32_t at;
  uw_strings late; /* for the preprocessor, which gets them after all others */
} reader;

static void keep(reader *in, uw_compiler_flag flag) {
  UW_PUSH(in->arena, in->recipe->flags, flag.name);
  if (flag.value)
    UW_PUSH(in->arena, in->recipe->flags, flag.value);
}

/* The value of a flag that came after -Xclang. */
static const char *frontend_value(reader *in) {
  in->at += 2;
  return in->at <= in->words.count ? in->words.items[in->at - 1] : NULL;
}

static void add_frontend_flag(reader *in, uw_compiler_flag flag) {
  if (strcmp(flag.value, "-include-pch") == 0)
    in->recipe->precompiled = frontend_value(in);
  else if (uw_is_among(flag.value, dropped_from_frontend))
    frontend_value(in);
  else
    keep(in, flag);
}

static void add_preprocessor_words(reader *in, const char *list) {
  for (char *rest = uw_strdup(in->arena, list); rest;)
    UW_PUSH(in->arena, in->late, strsep(&rest, ","));
}

static void add_flag(reader *in, uw_compiler_flag flag) {
  uw_recipe *recipe = in->recipe;
  const char *name = flag.name;
  if (uw_is_among(name, "-isystem -idirafter"))
    UW_PUSH(in->arena, recipe->system_directories,
            uw_path_join(in->arena, recipe->directory, flag.value));
  if (uw_after(name, "-O")) {
    recipe->optimization = name;
  } else if (strcmp(name, "-x") == 0) {
    recipe->language = flag.value;
  } else if (strcmp(name, "-include-pch") == 0) {
    recipe->precompiled = flag.value;
  } else if (uw_after(name, "-specs=")) {
    UW_PUSH(in->arena, recipe->specs, name);
  } else if (uw_after(name, "-Wp,")) {
    add_preprocessor_words(in, name + strlen("-Wp,"));
  } else if (strcmp(name, "-Xpreprocessor") == 0) {
    UW_PUSH(in->arena, in->late, flag.value);
  } else if (flag.value && strcmp(name, "-Xclang") == 0) {
    add_frontend_flag(in, flag);
  } else if (strcmp(name, "-include") == 0) {
    /* Clang's driver would swap the header for a precompiled one beside it,
     * which another compiler or other flags made. Its front end does not. */
    keep(in, (uw_compiler_flag){"-Xclang", name});
    keep(in, (uw_compiler_flag){"-Xclang", flag.value});
  } else if (uw_is_among(name, "-std=*23")) { /* older Clangs know only C2x */
    name = uw_format(in->arena, "%.*sx", (int)strlen(name) - 1, name);
    keep(in, (uw_compiler_flag){name, NULL});
  } else if (!uw_is_among(name, dropped)) {
    keep(in, flag);
  }
}

/* To the preprocessor itself, -MD and -MMD take a file. */
static void add_late_flags(reader *in) {
  in->words = in->late;
  for (in->at = 0; in->at < in->words.count;) {
    uw_compiler_flag flag = uw_next_flag(in->arena, in->words, &in->at);
    if (uw_is_among(flag.name, "-MD -MMD"))
      in->at++;
    else if (flag.name[0] == '-' && (flag.value || !uw_takes_value(flag.name)))
      add_flag(in, flag);
  }
}

static bool is_input(uw_arena *arena, const uw_recipe *recipe,
                     const char *word) {
  return word[0] != '-' &&
         (uw_is_among(word, other_inputs) ||
          strcmp(uw_path_absolute(arena, recipe->directory, word),
                 uw_path_absolute(arena, recipe->directory, recipe->source)) ==
              0);
}

static bool add_flags(uw_arena *arena, uw_recipe *recipe, uw_strings given,
                      bool drop_inputs, uw_error *error) {
  reader in = {.arena = arena, .recipe = recipe};
  if (!uw_expand_responses(arena, recipe->directory, given, &in.words, error))
    return false;
  while (in.at < in.words.count) {
    if (strcmp(in.words.items[in.at], "-Xarch_host") == 0 &&
        in.at + 1 < in.words.count)
      in.at++;
    uw_compiler_flag flag = uw_next_flag(arena, in.words, &in.at);
    if (!flag.value && uw_takes_value(flag.name))
      return uw_fail(error, "the flag '%s' needs a value", flag.name);
    if (!is_input(arena, recipe, flag.name))
      add_flag(&in, flag);
    else if (!drop_inputs)
      return uw_fail(error, "'%s' is an input: name it before '--'", flag.name);
  }
  add_late_flags(&in);
  return true;
}

bool uw_recipe_add(uw_arena *arena, uw_recipe *recipe, uw_strings flags,
                   uw_error *error) {
  return add_flags(arena, recipe, flags, false, error);
}

bool uw_recipe_of_entry(uw_arena *arena, const uw_database_entry *entry,
                        uw_recipe *recipe, uw_error *error) {
  *recipe = (uw_recipe){.directory = entry->directory, .source = entry->file};
  /* Launchers such as ccache come before the compiler. */
  const char **words = entry->command.items;
  uint32_t first = 1;
  while (first < entry->command.count &&
         (uw_after(words[first], "--unwritten-") ||
          (!uw_is_among(words[first], "[-@]*") &&
           !is_input(arena, recipe, words[first]))))
    first++;
  recipe->compiler = words[first - 1];
  if (strstr(uw_path_name(recipe->compiler), "++"))
    recipe->language = "c++";
  uw_strings flags = {words + first, entry->command.count - first, 0};
  bool done = add_flags(arena, recipe, flags, true, error);
  recipe->foreign_count = recipe->flags.count;
  /* Bear may also record the front end that Clang's driver ran. */
  if (flags.count && uw_after(flags.items[0], "-cc1"))
    recipe->language = "cc1";
  return done;
}

bool uw_recipe_is_c(const uw_recipe *recipe) {
  if (recipe->language && strcmp(recipe->language, "none") != 0)
    return uw_is_among(recipe->language, "c cpp-output");
  return uw_is_among(recipe->source, "*.[ci]");
}
