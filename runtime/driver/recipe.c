/* Flags are sorted by lists of fnmatch patterns. No list says which of GCC's
 * flags Clang lacks: that changes with each release, so Clang is asked. */
#include "driver/recipe.h"

#include "driver/words.h"

#include <fnmatch.h>
#include <string.h>

enum { RESPONSE_MIB = 16, MOST_RESPONSE_FILES = 100 };

/* clang-format off */
static const char *const dropped[] = {
    /* What to make, and where to put it. */
    "-c", "-S", "-E", "-o*", "--output=*", "-M*", "-Wp,-M*", "-emit-*",
    "-fsyntax-only", "--analyze", "-save-temps*", "--save-temps*", "-pipe",
    "-flto*", "-ffat-lto-objects", "-fembed-bitcode*", "-fstack-usage",
    "-ftime-*", "-fsave-optimization-record*", "-fdump-*", "-fpch-*", "--",
    /* Messages. */
    "-v", "-###", "-H", "-R*", "-pedantic*", "--pedantic*", "-fdiagnostics-*",
    "-fcolor-diagnostics", "-W", "-W[!p]*", "-Wp[!,]*",
    /* Debug information is ours to choose, and must name the real files. */
    "-g", "-g[!c]*", "-gco*", "-fdebug-*", "-ffile-prefix-map=*",
    "-ffile-compilation-dir=*",
    /* Code that the programmer did not write. */
    "-fsanitize*", "-fno-sanitize*", "-fprofile-*", "-fcs-profile-*",
    "-fcoverage-*", "-ftest-coverage", "--coverage", "-coverage", "-p", "-pg",
    "-finstrument-*", "-ftrapv", "-ftrivial-auto-var-init*",
    "-enable-trivial-auto-var-init*",
    /* Plugins, ours among them, and the link. */
    "-fplugin*", "-fpass-plugin=*", "--unwritten-*", "-specs=*", "--specs=*",
    "-l*", "-L*", NULL};

static const char *const dropped_with_value[] = {
    "-o", "--output", "-M[FTQJ]", "--serialize-diagnostics", "--param",
    "-Xlinker", "-Xassembler", "-mllvm", "-specs", "-include-pch", "-aux-info",
    "-dumpbase*", "-dumpdir", "-[lLTuz]", NULL};

static const char *const kept_with_value[] = {
    "-[BDFIU]", "-idirafter", "-imacros", "-iprefix", "-iquote", "-isysroot",
    "-isystem", "-iwithprefix", "-iwithprefixbefore", "-target", "--sysroot",
    "-arch", "-Xclang", "-Xpreprocessor", NULL};

/* After -Xclang, each with a value after a second -Xclang. */
static const char *const dropped_from_frontend[] = {
    "-include-pch", "-load", "-add-plugin", "-plugin-arg-*", NULL};

static const char *const other_inputs[] = {
    "*.[achiosS]", "*.cc", "*.cpp", "*.cxx", "*.so", "*.so.*", "*.lo", NULL};

static const char *const cross_compilers[] = {
    "*-*-gcc", "*-*-gcc-[0-9]*", "*-*-cc", "*-*-clang", "avr-gcc", NULL};
/* clang-format on */

static bool is(const char *word, const char *pattern) {
  return fnmatch(pattern, word, 0) == 0;
}

static bool among(const char *word, const char *const *patterns) {
  for (; *patterns; patterns++)
    if (is(word, *patterns))
      return true;
  return false;
}

static void push_reversed(uw_arena *arena, uw_strings *stack,
                          uw_strings words) {
  while (words.count)
    UW_PUSH(arena, *stack, UW_POP(words));
}

static bool expand(uw_arena *arena, const char *directory, uw_strings words,
                   uw_strings *expanded, uw_error *error) {
  uw_strings pending = {0};
  push_reversed(arena, &pending, words);
  for (unsigned files = 0; pending.count;) {
    const char *word = UW_POP(pending);
    if (word[0] != '@') {
      UW_PUSH(arena, *expanded, word);
      continue;
    }
    const char *path = uw_path_join(arena, directory, word + 1);
    if (++files > MOST_RESPONSE_FILES)
      return uw_fail(error, "'%s' is over the limit of %d response files", path,
                     MOST_RESPONSE_FILES);
    uw_bytes text = {0};
    uw_strings inner = {0};
    if (!uw_read_text(arena, path, UW_MIB(RESPONSE_MIB), &text, error))
      return false;
    if (!uw_split_words(arena, text.data, "", &inner))
      return uw_fail(error, "a quote is not closed in '%s'", path);
    push_reversed(arena, &pending, inner);
  }
  return true;
}

static void note_search(uw_arena *arena, uw_recipe *recipe, const char *flag,
                        const char *next) {
  static const struct {
    const char *name;
    bool system;
  } searches[] = {{"-I", false},
                  {"-iquote", false},
                  {"-isystem", true},
                  {"-idirafter", true}};
  for (size_t i = 0; i < UW_COUNT(searches); i++) {
    size_t length = strlen(searches[i].name);
    if (strncmp(flag, searches[i].name, length) != 0)
      continue;
    const char *folder = uw_path_join(arena, recipe->directory,
                                      flag[length] ? flag + length : next);
    UW_PUSH(arena, recipe->searched, folder);
    if (searches[i].system)
      UW_PUSH(arena, recipe->system_directories, folder);
  }
}

/* Clang's driver would swap the header for a precompiled one beside it, which
 * another compiler or other flags made. Its front end does not. */
static void include_as_text(uw_arena *arena, uw_recipe *recipe,
                            const char *header) {
  const char *flags[] = {"-Xclang", "-include", "-Xclang", header};
  for (size_t i = 0; i < UW_COUNT(flags); i++)
    UW_PUSH(arena, recipe->flags, flags[i]);
}

static void add_single(uw_arena *arena, uw_recipe *recipe, const char *flag) {
  if (is(flag, "-O*"))
    recipe->optimization = flag;
  else if (is(flag, "-x?*"))
    recipe->language = flag + 2;
  else if (is(flag, "-std=*23")) /* older Clangs know C23 only as C2x */
    UW_PUSH(arena, recipe->flags,
            uw_format(arena, "%.*sx", (int)strlen(flag) - 1, flag));
  else if (!among(flag, dropped))
    UW_PUSH(arena, recipe->flags, flag);
}

/* Adds a flag that has `next` as its value, or returns false if it is none. */
static bool add_pair(uw_arena *arena, uw_recipe *recipe, const char *flag,
                     const char *next) {
  if (is(flag, "-x")) {
    recipe->language = next;
  } else if (is(flag, "-include")) {
    include_as_text(arena, recipe, next);
  } else if (among(flag, kept_with_value)) {
    UW_PUSH(arena, recipe->flags, flag);
    UW_PUSH(arena, recipe->flags, next);
  } else {
    return among(flag, dropped_with_value);
  }
  return true;
}

static bool is_input(uw_arena *arena, const uw_recipe *recipe,
                     const char *word) {
  return word[0] != '-' &&
         (among(word, other_inputs) ||
          strcmp(uw_path_absolute(arena, recipe->directory, word),
                 uw_path_absolute(arena, recipe->directory, recipe->source)) ==
              0);
}

static bool add_flags(uw_arena *arena, uw_recipe *recipe, uw_strings given,
                      bool drop_inputs, uw_error *error) {
  uw_strings words = {0};
  if (!expand(arena, recipe->directory, given, &words, error))
    return false;
  for (uint32_t i = 0; i < words.count; i++) {
    const char *word = words.items[i];
    const char *next = i + 1 < words.count ? words.items[i + 1] : NULL;
    if (!next && (among(word, kept_with_value) || is(word, "-include")))
      return uw_fail(error, "the flag '%s' needs a value", word);
    note_search(arena, recipe, word, next ? next : "");
    if (next && is(word, "-Xclang") && among(next, dropped_from_frontend))
      i += 3;
    else if (next && add_pair(arena, recipe, word, next))
      i++;
    else if (!is_input(arena, recipe, word))
      add_single(arena, recipe, word);
    else if (!drop_inputs)
      return uw_fail(error, "'%s' is an input: name it before '--'", word);
  }
  return true;
}

bool uw_recipe_add(uw_arena *arena, uw_recipe *recipe, uw_strings flags,
                   uw_error *error) {
  return add_flags(arena, recipe, flags, false, error);
}

/* A compiler's name may tell its target, or that it takes C files for C++. */
static void add_compiler(uw_arena *arena, uw_recipe *recipe, const char *path) {
  const char *name = uw_path_name(path);
  if (is(name, "*++*"))
    recipe->language = "c++";
  if (!among(name, cross_compilers))
    return;
  const char *end = strstr(name, "-gcc");
  int length = (int)((end ? end : strrchr(name, '-')) - name);
  UW_PUSH(arena, recipe->flags,
          uw_format(arena, "--target=%.*s", length, name));
}

bool uw_recipe_of_entry(uw_arena *arena, const uw_database_entry *entry,
                        uw_recipe *recipe, uw_error *error) {
  *recipe = (uw_recipe){.directory = entry->directory, .source = entry->file};
  /* Launchers such as ccache come before the compiler. */
  const char **words = entry->command.items;
  uint32_t first = 1;
  while (first < entry->command.count && !is(words[first], "[-@]*") &&
         !is_input(arena, recipe, words[first]))
    first++;
  add_compiler(arena, recipe, words[first - 1]);
  uw_strings flags = {words + first, entry->command.count - first, 0};
  bool done = add_flags(arena, recipe, flags, true, error);
  recipe->foreign_count = recipe->flags.count;
  /* Bear may also record the front end that Clang's driver ran. */
  if (flags.count && is(flags.items[0], "-cc1*"))
    recipe->language = "cc1";
  return done;
}

bool uw_recipe_is_c(const uw_recipe *recipe) {
  if (recipe->language && !is(recipe->language, "none"))
    return is(recipe->language, "c") || is(recipe->language, "cpp-output");
  return is(recipe->source, "*.[ci]");
}

/* Whether a word that an error quotes is the flag, its name or its value. */
static bool names_flag(const char *quoted, const char *flag) {
  const char *equals = strchr(flag, '=');
  if (strcmp(quoted, flag) == 0)
    return true;
  if (!equals || !is(flag, "-[-fms]*"))
    return false;
  size_t length = (size_t)(equals + 1 - flag);
  return strcmp(quoted, equals + 1) == 0 ||
         (strlen(quoted) == length && strncmp(quoted, flag, length) == 0);
}

static void cut_at(char *text, const char *phrase) {
  char *found = strstr(text, phrase);
  if (found)
    *found = '\0';
}

/* The words in quotes, in errors that are about no place in a source. */
static uw_strings complaints(uw_arena *arena, const char *errors) {
  uw_strings quoted = {0};
  for (char *rest = uw_strdup(arena, errors); rest;) {
    char *line = strsep(&rest, "\n");
    if (!strstr(line, "error: ") || is(line, "*:[0-9]*:[0-9]*: *error: *"))
      continue;
    if (strstr(line, "target triple"))
      UW_PUSH(arena, quoted, "--target=");
    /* What follows either of these is not at fault. */
    cut_at(line, "; did you mean");
    cut_at(line, " for target ");
    while (strsep(&line, "'") && line)
      UW_PUSH(arena, quoted, strsep(&line, "'"));
  }
  return quoted;
}

static bool is_refused(const char *flag, uw_strings quoted) {
  for (uint32_t i = 0; i < quoted.count; i++)
    if (names_flag(quoted.items[i], flag))
      return true;
  return false;
}

bool uw_recipe_drop_refused(uw_arena *arena, uw_recipe *recipe,
                            const char *errors) {
  uw_strings quoted = complaints(arena, errors);
  uw_strings all = recipe->flags;
  uw_strings kept = {0};
  for (uint32_t i = 0; i < all.count; i++) {
    uint32_t last =
        i + (among(all.items[i], kept_with_value) && i + 1 < all.count);
    bool refused =
        last < recipe->foreign_count &&
        (is_refused(all.items[i], quoted) ||
         (is(all.items[i], "-X*") && is_refused(all.items[last], quoted)));
    for (uint32_t k = i; !refused && k <= last; k++)
      UW_PUSH(arena, kept, all.items[k]);
    i = last;
  }
  recipe->flags = kept;
  recipe->foreign_count -= all.count - kept.count;
  return kept.count < all.count;
}
