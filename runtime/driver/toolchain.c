/* A question is a compiler and those of a recipe's flags that can change its
 * answer, so a whole build asks only a few. */
#include "driver/toolchain.h"

#include "driver/flags.h"
#include "driver/process.h"
#include "driver/verbose.h"
#include "support/stream.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char target_flags[] = "-m* --target=* --sysroot=* -isysroot";
static const char other_asked_flags[] =
    "-B -nostdinc -nostdlibinc -undef -ansi -std=* -f*short-enums "
    "-f*short-wchar -f*signed-char -ffreestanding --gcc-toolchain=*";

/* These would add the user's folders to the compiler's, or translate its words.
 */
static const char unwanted_variables[] =
    "CPATH=* C_INCLUDE_PATH=* DEPENDENCIES_OUTPUT=* SUNPRO_DEPENDENCIES=* "
    "LC_ALL=*";

static const char enum_probe[] =
    "typedef char is_short[sizeof(enum { one }) == 1 ? 1 : -1];\n";

/* In a cache entry, each word of an answer starts with one of these. */
enum { FLAG_TAG = 'f', FOLDER_TAG = 'o' };

typedef struct question {
  uw_arena *arena;
  const char *compiler, *directory;
  uw_strings flags;
} question;

static const char *const *plain_environment(uw_arena *arena) {
  uw_strings variables = {0};
  for (char **at = environ; *at; at++)
    if (!uw_is_among(*at, unwanted_variables))
      UW_PUSH(arena, variables, *at);
  UW_PUSH(arena, variables, "LC_ALL=C");
  UW_PUSH(arena, variables, NULL);
  return variables.items;
}

/* Whether the compiler takes `source` under the flags in `mode`. */
static bool run(const question *ask, const char *mode, const char *source,
                uw_captured *captured) {
  uw_arena *arena = ask->arena;
  uw_strings words = {0};
  UW_PUSH(arena, words, ask->compiler);
  for (uint32_t i = 0; i < ask->flags.count; i++)
    UW_PUSH(arena, words, ask->flags.items[i]);
  for (char *rest = uw_format(arena, "%s -xc -", mode); rest;)
    UW_PUSH(arena, words, strsep(&rest, " "));
  UW_PUSH(arena, words, NULL);
  uw_error ignored;
  uw_command command = {.arguments = words.items,
                        .environment = plain_environment(arena),
                        .directory = ask->directory,
                        .input = uw_scratch_file(&ignored)};
  if (command.input < 0)
    return false;
  bool taken = uw_write_whole(command.input, source, strlen(source)) &&
               lseek(command.input, 0, SEEK_SET) == 0 &&
               uw_capture(&command, arena, captured, &ignored) &&
               captured->status == 0;
  close(command.input);
  return taken;
}

static bool clang_knows(uw_arena *arena, const char *clang,
                        const char *target) {
  question ask = {.arena = arena, .compiler = clang};
  UW_PUSH(arena, ask.flags, uw_format(arena, "--target=%s", target));
  uw_captured captured;
  return run(&ask, "-fsyntax-only", "", &captured);
}

static bool interview(const question *ask, const char *clang,
                      uw_self_report *report) {
  uw_captured said, probed;
  if (!run(ask, "-E -dM -v", "", &said))
    return false;
  const char *target = uw_reported_target(ask->arena, said.errors);
  if (!target)
    return false;
  *report = (uw_self_report){
      .macros = said.output,
      .log = said.errors,
      .directory = ask->directory,
      .asked = ask->flags,
      .short_enums = run(ask, "-fsyntax-only", enum_probe, &probed),
      .foreign_target = !clang_knows(ask->arena, clang, target)};
  return true;
}

/* An answer lasts while its spec files do, and its folders stay or stay away.
 */
static uw_strings grounds_of(const question *ask, const char *log) {
  uw_arena *arena = ask->arena;
  uw_strings paths = {0};
  const uw_strings files[] = {
      uw_lines_after(arena, log, "Reading specs from "),
      uw_lines_after(arena, log, "Configuration file: ")};
  const uw_strings folders[] = {uw_search_list(arena, log),
                                uw_missing_folders(arena, log)};
  for (size_t k = 0; k < 2; k++) {
    for (uint32_t i = 0; i < files[k].count; i++)
      UW_PUSH(arena, paths,
              uw_path_join(arena, ask->directory, files[k].items[i]));
    for (uint32_t i = 0; i < folders[k].count; i++)
      UW_PUSH(arena, paths,
              uw_presence_of(arena, uw_path_join(arena, ask->directory,
                                                 folders[k].items[i])));
  }
  return paths;
}

static uw_bytes encode(uw_arena *arena, uw_answer answer) {
  UW_VECTOR(char) text = {0};
  for (uint32_t i = 0; i < answer.flags.count + answer.own_folders.count; i++) {
    bool is_flag = i < answer.flags.count;
    const char *word = is_flag
                           ? answer.flags.items[i]
                           : answer.own_folders.items[i - answer.flags.count];
    UW_PUSH(arena, text, is_flag ? FLAG_TAG : FOLDER_TAG);
    do
      UW_PUSH(arena, text, *word);
    while (*word++);
  }
  return (uw_bytes){text.items, text.count};
}

static uw_answer decode(uw_arena *arena, uw_bytes text) {
  uw_answer answer = {0};
  for (size_t at = 0; at < text.size; at += strlen(text.data + at) + 1)
    if (text.data[at] == FLAG_TAG)
      UW_PUSH(arena, answer.flags, text.data + at + 1);
    else
      UW_PUSH(arena, answer.own_folders, text.data + at + 1);
  return answer;
}

static uw_answer guess_from_name(uw_arena *arena, const char *compiler) {
  uw_answer answer = {0};
  const char *name = uw_path_name(compiler);
  if (!uw_is_among(name, "*-*-gcc *-*-gcc-[0-9]* *-*-cc *-*-clang avr-gcc"))
    return answer;
  const char *end = strstr(name, "-gcc");
  int length = (int)((end ? end : strrchr(name, '-')) - name);
  UW_PUSH(arena, answer.flags, uw_format(arena, "--target=%.*s", length, name));
  return answer;
}

static uw_answer find_answer(uw_cache *cache, const question *ask,
                             uint64_t key) {
  uw_bytes kept;
  if (uw_cache_find(cache, ask->arena, key, &kept))
    return decode(ask->arena, kept);
  uw_self_report report;
  if (!interview(ask, cache->clang.path, &report))
    return guess_from_name(ask->arena, ask->compiler);
  uw_answer answer = uw_answer_of(ask->arena, &report);
  uw_cache_keep(cache, ask->arena, key, grounds_of(ask, report.log), NULL,
                encode(ask->arena, answer));
  return answer;
}

/* False if the user's own flags choose a target, which no answer would fit. */
static bool gather_flags(const uw_recipe *recipe, question *ask) {
  for (uint32_t at = 0; at < recipe->flags.count;) {
    uw_compiler_flag flag = uw_next_flag(ask->arena, recipe->flags, &at);
    bool of_target = uw_is_among(flag.name, target_flags);
    if (at > recipe->foreign_count && of_target)
      return false;
    if (at > recipe->foreign_count ||
        !(of_target || uw_is_among(flag.name, other_asked_flags)))
      continue;
    UW_PUSH(ask->arena, ask->flags, flag.name);
    if (flag.value)
      UW_PUSH(ask->arena, ask->flags, flag.value);
  }
  for (uint32_t i = 0; i < recipe->specs.count; i++)
    UW_PUSH(ask->arena, ask->flags, recipe->specs.items[i]);
  return true;
}

/* The folder matters only where a flag may name a path. */
static uint64_t key_of(const question *ask) {
  static const char *const variables[] = {"PATH", "GCC_EXEC_PREFIX",
                                          "COMPILER_PATH"};
  uint64_t key = uw_mix_text(uw_program_identity(ask->compiler), ask->compiler);
  for (size_t i = 0; i < UW_COUNT(variables); i++)
    key = uw_mix_text(key, getenv(variables[i]));
  for (uint32_t i = 0; i < ask->flags.count; i++) {
    key = uw_mix_text(key, ask->flags.items[i]);
    if (!uw_is_among(ask->flags.items[i], "-[mf]* -std=*"))
      key = uw_mix_text(key, ask->directory);
  }
  return key;
}

static bool leads_elsewhere(const question *ask, const char *flag) {
  const char *specs = strstr(flag, "-specs=");
  if (!specs)
    return uw_is_among(flag, "-B* --gcc-toolchain=* -specs --specs");
  const char *file = strchr(specs, '=') + 1;
  return strchr(file, '/') ||
         access(uw_path_join(ask->arena, ask->directory, file), F_OK) == 0;
}

static bool is_installed(const question *ask) {
  const char *usual =
      uw_find_program(ask->arena, NULL, uw_path_name(ask->compiler));
  for (uint32_t i = 0; i < ask->flags.count; i++)
    if (leads_elsewhere(ask, ask->flags.items[i]))
      return false;
  return usual && strcmp(usual, ask->compiler) == 0;
}

static uw_answer answer_for(uw_toolchains *known, uw_arena *arena,
                            const uw_recipe *recipe) {
  question ask = {.arena = arena, .directory = recipe->directory};
  /* Our own wrapper is Clang, and no other program is run on a guess. */
  if (uw_names_compiler(recipe->compiler) &&
      !uw_after(uw_path_name(recipe->compiler), "unwritten-"))
    ask.compiler = uw_find_program(arena, ask.directory, recipe->compiler);
  if (!ask.compiler || !gather_flags(recipe, &ask) ||
      (known->is_wary && !is_installed(&ask)))
    return guess_from_name(arena, recipe->compiler);
  uint64_t key = key_of(&ask);
  if (!uw_map_get(&known->places, key)) {
    UW_PUSH(arena, known->answers, find_answer(known->cache, &ask, key));
    *uw_map_slot(arena, &known->places, key) = known->answers.count;
  }
  return known->answers.items[uw_map_get(&known->places, key) - 1];
}

void uw_follow_compiler(uw_toolchains *known, uw_arena *arena,
                        uw_recipe *recipe) {
  if (!recipe->compiler)
    return;
  uw_answer answer = answer_for(known, arena, recipe);
  uw_strings flags = {0};
  for (uint32_t i = 0; i < answer.flags.count; i++) {
    UW_PUSH(arena, flags, answer.flags.items[i]);
    if (i && strcmp(answer.flags.items[i - 1], "-idirafter") == 0)
      UW_PUSH(arena, recipe->system_directories, answer.flags.items[i]);
  }
  for (uint32_t i = 0; i < recipe->flags.count; i++)
    UW_PUSH(arena, flags, recipe->flags.items[i]);
  recipe->flags = flags;
  recipe->foreign_count += answer.flags.count;
  recipe->spare_folders = answer.own_folders;
}
