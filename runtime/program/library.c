/* The library: the model files that were read, searched from the newest, and
 * after them the built-in models.
 *
 * A file is read whole before it joins them, so a faulty one changes nothing.
 * Lookups may run on many threads at once. */
#include "program/library_shelf.h"

#include "support/file.h"

#include <stdlib.h>

enum { LARGEST_FILE_MIB = 16, LONGEST_RENAMED = 256 };

struct uw_library {
  uw_arena arena;
  UW_VECTOR(uw_model_file) files;
  uw_shelves *shelves;
};

typedef struct source {
  enum { ON_DISK, IN_MEMORY } place;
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
  if (!uw_read_entries(arena, from->name, text.data, &file, error))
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
  if (library && (library->shelves = uw_shelves_new()))
    return library;
  free(library);
  uw_fail(error, "out of memory");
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
  if (!library)
    return;
  uw_shelves_free(library->shelves);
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

/* One place to look: a file, or else a shelf. */
typedef struct stack {
  const uw_model_file *file;
  uw_shelves *shelves;
  uw_shelf shelf;
} stack;

static const uw_entry *find_name(const stack *in, const char *name) {
  if (!in->file)
    return uw_shelved_entry(in->shelves, in->shelf, name);
  uint32_t found = uw_names_get(&in->file->names, name);
  return found ? &in->file->entries.items[found - 1] : NULL;
}

static const uw_entry *find_part(const stack *in, const char *start,
                                 size_t length) {
  char name[LONGEST_RENAMED];
  if (length >= sizeof name)
    return NULL;
  memcpy(name, start, length);
  name[length] = '\0';
  return find_name(in, name);
}

static const uw_entry *find_renamed(const stack *in, const char *name,
                                    size_t length,
                                    const struct renaming *renaming) {
  size_t before = strlen(renaming->prefix);
  size_t after = strlen(renaming->suffix);
  if (length <= before + after || memcmp(name, renaming->prefix, before) != 0 ||
      memcmp(name + length - after, renaming->suffix, after) != 0)
    return NULL;
  return find_part(in, name + before, length - before - after);
}

static const uw_entry *find_symbol(const stack *in, const char *symbol) {
  /* LLVM marks a name from an asm label with \1, Clang calls its copy of a
   * fortified wrapper NAME.inline, and a version follows an @. */
  const char *name = symbol + (symbol[0] == '\1');
  size_t length = strcspn(name, ".@");
  if (name[length] == '.' && strcmp(name + length, ".inline") != 0)
    return NULL;
  const uw_entry *found =
      name[length] ? find_part(in, name, length) : find_name(in, name);
  bool reserved = name[0] == '_' && name[1] == '_';
  for (size_t i = 0; !found && reserved && i < UW_COUNT(renamings); i++)
    found = find_renamed(in, name, length, &renamings[i]);
  return found;
}

static bool speaks(const uw_entry *entry, bool taint) {
  return entry && (entry->unmodelled ||
                   (taint ? entry->taint_count > 0 : entry->sets_model));
}

/* The newest entry that speaks of the symbol's taint rules, or of its model.
 * The shelves from `last` down are searched after the files. */
static const uw_entry *find_entry(const uw_library *library, const char *symbol,
                                  bool taint, uw_shelf last) {
  const uw_entry *entry = NULL;
  for (uint32_t i = library->files.count; i-- > 0 && !speaks(entry, taint);)
    entry = find_symbol(&(stack){.file = &library->files.items[i]}, symbol);
  for (int shelf = (int)last; shelf >= 0 && !speaks(entry, taint); shelf--)
    entry = find_symbol(&(stack){NULL, library->shelves, shelf}, symbol);
  return speaks(entry, taint) ? entry : NULL;
}

static const uw_model *model_in(const uw_entry *entry) {
  return entry && entry->sets_model ? &entry->model : NULL;
}

const uw_model *uw_library_find(const uw_library *library, const char *symbol) {
  return model_in(find_entry(library, symbol, false, UW_COMMON_SHELF));
}

const uw_model *uw_library_find_in_kernel(const uw_library *library,
                                          const char *symbol) {
  return model_in(find_entry(library, symbol, false, UW_KERNEL_SHELF));
}

const uw_taint_rule *uw_library_taint(const uw_library *library,
                                      const char *symbol, uint32_t *count) {
  const uw_entry *entry = find_entry(library, symbol, true, UW_COMMON_SHELF);
  *count = entry ? entry->taint_count : 0;
  return *count ? entry->taint : NULL;
}
