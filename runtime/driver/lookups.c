/* Clang lists the files that it read, but not those that it sought in vain. A
 * new file at such a place hides a header, or turns __has_include around. So
 * each name that was sought is watched in every folder that is searched. For
 * names that end in .h, one watch on a folder serves for all. */
#include "driver/lookups.h"

#include "driver/dependencies.h"
#include "driver/flags.h"
#include "driver/response.h"
#include "driver/verbose.h"

#include <string.h>

enum { LARGEST_FILE_MIB = 256, MOST_CONFIGURATION_FILES = 100 };

typedef struct lister {
  uw_arena *arena;
  const char *directory;
  const uw_overlay *overlay;
  uw_strings folders; /* that are searched */
  uw_names seen, sought;
  uw_strings *paths;
} lister;

static const char *located(const lister *list, const char *name) {
  return uw_path_join(list->arena, list->directory, name);
}

static void add(lister *list, const char *path) {
  if (!(*uw_names_slot(list->arena, &list->seen, path))++)
    UW_PUSH(list->arena, *list->paths, path);
}

static bool is_header(const char *name) {
  return strcmp(uw_path_extension(name), ".h") == 0;
}

static void watch(lister *list, const char *folder, const char *name) {
  uw_arena *arena = list->arena;
  const char *path = located(list, uw_path_join(arena, folder, name));
  add(list, is_header(name)
                ? uw_format(arena, "%s/", uw_path_folder(arena, path))
                : uw_presence_of(arena, path));
}

static void watch_everywhere(lister *list, const char *name) {
  const char *kind =
      is_header(name)
          ? uw_format(list->arena, "%s/", uw_path_folder(list->arena, name))
          : name;
  if ((*uw_names_slot(list->arena, &list->sought, kind))++)
    return;
  for (uint32_t i = 0; i < list->folders.count; i++)
    watch(list, list->folders.items[i], name);
}

static void watch_rivals(lister *list, const char *file) {
  add(list, uw_format(list->arena, "%s/",
                      uw_path_folder(list->arena, located(list, file))));
  for (uint32_t i = 0; i < list->folders.count; i++) {
    const char *rest = uw_after(file, list->folders.items[i]);
    if (rest && *rest == '/')
      watch_everywhere(list, rest + 1);
  }
}

static bool in_definition_of_itself(const char *text, const char *word) {
  while (word > text && strchr(" \t", word[-1]))
    word--;
  size_t length = strlen("define");
  return (size_t)(word - text) >= length && uw_after(word - length, "define");
}

/* False if a macro gives the name that is tested. */
static bool watch_tests(lister *list, const char *file, const char *text) {
  static const char blanks[] = " \t\\\r\n";
  for (const char *at = text; (at = strstr(at, "__has_"));) {
    const char *word = at;
    at += strspn(at, "_abcdefghijklmnopqrstuvwxyz");
    bool tests =
        uw_after(word, "__has_include") || uw_after(word, "__has_embed");
    at += strspn(at, blanks);
    if (!tests || *at != '(' || in_definition_of_itself(text, word))
      continue;
    at += 1 + strspn(at + 1, blanks);
    if (*at != '"' && *at != '<' && *at != ')')
      return false;
    const char *name =
        uw_strndup(list->arena, at + 1, strcspn(at + 1, "\">\n"));
    watch(list, uw_path_folder(list->arena, file), name);
    watch_everywhere(list, name);
  }
  return true;
}

static bool add_read_file(lister *list, const char *file) {
  uw_arena *arena = list->arena;
  uw_bytes text;
  uw_error ignored;
  struct stat about;
  const char *path = located(list, file);
  add(list, path);
  watch_rivals(list, file);
  path = uw_overlay_path(list->overlay, arena, path);
  return stat(path, &about) == 0 && S_ISREG(about.st_mode) &&
         uw_read_file(arena, path, UW_MIB(LARGEST_FILE_MIB), &text, &ignored) &&
         watch_tests(list, file, text.data);
}

/* A configuration file may take in others, from its own folder. */
static bool add_configurations(lister *list, uw_strings files) {
  uw_arena *arena = list->arena;
  for (uint32_t i = 0; i < files.count; i++) {
    const char *path = located(list, files.items[i]);
    uw_bytes text;
    uw_error ignored;
    if (i == MOST_CONFIGURATION_FILES ||
        !uw_read_text(arena, path, UW_MIB(LARGEST_FILE_MIB), &text, &ignored))
      return false;
    add(list, path);
    uw_strings words = uw_split_response(arena, text.data);
    for (uint32_t at = 0; at < words.count;) {
      uw_compiler_flag flag = uw_next_flag(arena, words, &at);
      const char *inner = strcmp(flag.name, "--config") == 0
                              ? flag.value
                              : uw_after(flag.name, "@");
      if (inner)
        UW_PUSH(arena, files,
                uw_path_join(arena, uw_path_folder(arena, path), inner));
    }
  }
  return true;
}

bool uw_list_lookups(uw_arena *arena, const uw_recipe *recipe,
                     const uw_compilation *done, uw_strings *paths) {
  lister list = {.arena = arena,
                 .directory = recipe->directory,
                 .overlay = recipe->overlay,
                 .folders = uw_search_list(arena, done->log),
                 .paths = paths};
  UW_PUSH(arena, list.folders, uw_path_folder(arena, recipe->source));
  uw_strings missing = uw_missing_folders(arena, done->log);
  for (uint32_t i = 0; i < missing.count; i++)
    add(&list, uw_presence_of(arena, located(&list, missing.items[i])));
  for (uint32_t i = 0; i < done->read.count; i++)
    if (!add_read_file(&list, done->read.items[i]))
      return false;
  for (uint32_t i = 0; i < recipe->flags.count; i++)
    if (strstr(recipe->flags.items[i], "__has_include"))
      return false;
  return add_configurations(
      &list, uw_lines_after(arena, done->log, "Configuration file: "));
}
