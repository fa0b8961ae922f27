/* The library: the model files that were read, searched from the newest.
 *
 * A file is read whole before it joins them, so a faulty one changes nothing.
 * Lookups only read, and may run on many threads at once. */
#include "program/library_reader.h"

#include "support/file.h"

#include <stdlib.h>

enum { LARGEST_FILE_MIB = 16, LONGEST_RENAMED = 256 };

struct uw_library {
  uw_arena arena;
  UW_VECTOR(uw_model_file) files;
};

typedef struct source {
  enum { BUILT_IN, ON_DISK, IN_MEMORY } place;
  const char *name;
  const void *data;
  size_t size;
} source;

static bool read_source(uw_library *library, const source *from,
                        uw_error *error) {
  uw_arena *arena = &library->arena;
  uw_bytes text = {0};
  if (from->place == ON_DISK &&
      !uw_read_text(arena, from->name, UW_MIB(LARGEST_FILE_MIB), &text, error))
    return false;
  if (from->place == IN_MEMORY &&
      !uw_decode_text(arena, from->data, from->size, from->name, &text, error))
    return false;

  uw_model_file file = {0};
  if (!uw_read_entries(arena, from->name,
                       from->place == BUILT_IN ? uw_builtin_models : text.data,
                       &file, error))
    return false;
  UW_PUSH(arena, library->files, file);
  return true;
}

static bool add_source(uw_library *library, const source *from,
                       uw_error *error) {
  jmp_buf escape;
  if (setjmp(escape)) {
    library->arena.escape = NULL;
    return uw_fail(error, "out of memory");
  }
  library->arena.escape = &escape;
  bool added = read_source(library, from, error);
  library->arena.escape = NULL;
  return added;
}

uw_library *uw_library_new(uw_error *error) {
  uw_library *library = calloc(1, sizeof *library);
  if (!library) {
    uw_fail(error, "out of memory");
    return NULL;
  }
  if (add_source(library, &(source){BUILT_IN, "libc.models", NULL, 0}, error))
    return library;
  uw_library_free(library);
  return NULL;
}

bool uw_library_load(uw_library *library, const char *path, uw_error *error) {
  return add_source(library, &(source){ON_DISK, path, NULL, 0}, error);
}

bool uw_library_add(uw_library *library, const char *name, const void *data,
                    size_t size, uw_error *error) {
  return add_source(library, &(source){IN_MEMORY, name, data, size}, error);
}

void uw_library_free(uw_library *library) {
  if (library)
    uw_arena_free(&library->arena);
  free(library);
}

/* Ways in which glibc renames a function and keeps its parameters. All lie in
 * the namespace that C reserves. Variants such as stat64 and __memset_chk are
 * named in the models instead: a program may have a write64 of its own, and
 * fortified functions often move their parameters. */
static const struct renaming {
  const char *prefix, *suffix;
} renamings[] = {{"__isoc99_", ""},
                 {"__isoc23_", ""},
                 {"__nldbl_", ""},
                 {"__", "_alias"},
                 {"__", "_warn"},
                 {"__", "_time64"},
                 {"__", "ieee128"},
                 /* These keep the underscores of a name such as __read_chk. */
                 {"", "_warn"},
                 {"", "ieee128"}};

static uint32_t find_part(const uw_names *names, const char *start,
                          size_t length) {
  char name[LONGEST_RENAMED];
  if (length >= sizeof name)
    return 0;
  memcpy(name, start, length);
  name[length] = '\0';
  return uw_names_get(names, name);
}

static uint32_t find_renamed(const uw_names *names, const char *name,
                             size_t length, const struct renaming *renaming) {
  size_t before = strlen(renaming->prefix);
  size_t after = strlen(renaming->suffix);
  if (length <= before + after || memcmp(name, renaming->prefix, before) != 0 ||
      memcmp(name + length - after, renaming->suffix, after) != 0)
    return 0;
  return find_part(names, name + before, length - before - after);
}

static const uw_entry *find_in_file(const uw_model_file *file,
                                    const char *symbol) {
  const uw_names *names = &file->names;
  /* LLVM marks a name from an asm label with \1, Clang calls its copy of a
   * fortified wrapper NAME.inline, and a version follows an @. */
  const char *name = symbol + (symbol[0] == '\1');
  size_t length = strcspn(name, ".@");
  if (name[length] == '.' && strcmp(name + length, ".inline") != 0)
    return NULL;
  uint32_t found =
      name[length] ? find_part(names, name, length) : uw_names_get(names, name);
  bool reserved = name[0] == '_' && name[1] == '_';
  for (size_t i = 0; !found && reserved && i < UW_COUNT(renamings); i++)
    found = find_renamed(names, name, length, &renamings[i]);
  return found ? &file->entries.items[found - 1] : NULL;
}

/* The newest entry that speaks of the symbol's taint rules, or of its model. */
static const uw_entry *find_entry(const uw_library *library, const char *symbol,
                                  bool taint) {
  for (uint32_t i = library->files.count; i-- > 0;) {
    const uw_entry *entry = find_in_file(&library->files.items[i], symbol);
    if (entry && (entry->unmodelled ||
                  (taint ? entry->taint_count > 0 : entry->sets_model)))
      return entry;
  }
  return NULL;
}

const uw_model *uw_library_find(const uw_library *library, const char *symbol) {
  const uw_entry *entry = find_entry(library, symbol, false);
  return entry && entry->sets_model ? &entry->model : NULL;
}

const uw_taint_rule *uw_library_taint(const uw_library *library,
                                      const char *symbol, uint32_t *count) {
  const uw_entry *entry = find_entry(library, symbol, true);
  *count = entry ? entry->taint_count : 0;
  return *count ? entry->taint : NULL;
}
