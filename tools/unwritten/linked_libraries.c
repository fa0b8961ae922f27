#include "linked_libraries.h"

#include "support/file.h"
#include "support/hash.h"

#include <fcntl.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What a file's dynamic section says. */
typedef struct dynamic {
  bool is_elf;
  const char *soname;
  uw_strings needed, run_paths;
} dynamic;

typedef struct search {
  uw_arena *arena;
  uw_strings folders;
  uw_strings named; /* the libraries that the link names */
  uw_names by_name; /* the place in `named`, plus one, for a needed name */
} search;

static void read_entries(uw_arena *arena, Elf *elf, Elf_Scn *section,
                         size_t strings, dynamic *found) {
  Elf_Data *data = elf_getdata(section, NULL);
  GElf_Dyn entry;
  for (int i = 0; data && gelf_getdyn(data, i, &entry) && entry.d_tag; i++) {
    bool is_path = entry.d_tag == DT_RUNPATH || entry.d_tag == DT_RPATH;
    if (!is_path && entry.d_tag != DT_NEEDED && entry.d_tag != DT_SONAME)
      continue;
    const char *text = elf_strptr(elf, strings, entry.d_un.d_val);
    if (!text)
      continue;
    text = uw_strdup(arena, text);
    if (is_path)
      UW_PUSH(arena, found->run_paths, text);
    else if (entry.d_tag == DT_NEEDED)
      UW_PUSH(arena, found->needed, text);
    else
      found->soname = text;
  }
}

/* Empty for a file of any other kind. */
static dynamic read_dynamic(uw_arena *arena, const char *path) {
  dynamic found = {0};
  int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0)
    return found;
  Elf *elf = elf_begin(file, ELF_C_READ_MMAP, NULL);
  found.is_elf = elf_kind(elf) == ELF_K_ELF;
  GElf_Shdr header;
  for (Elf_Scn *at = NULL; (at = elf_nextscn(elf, at));)
    if (gelf_getshdr(at, &header) && header.sh_type == SHT_DYNAMIC)
      read_entries(arena, elf, at, header.sh_link, &found);
  elf_end(elf);
  close(file);
  return found;
}

bool uw_is_shared_library(const char *path) {
  int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0)
    return false;
  elf_version(EV_CURRENT);
  Elf *elf = elf_begin(file, ELF_C_READ, NULL);
  GElf_Ehdr start;
  bool shared = gelf_getehdr(elf, &start) && start.e_type == ET_DYN;
  elf_end(elf);
  close(file);
  return shared;
}

/* Adds a list of folders that colons separate. `origin` replaces $ORIGIN. */
static void add_folders(search *where, const char *list, const char *origin) {
  static const char *const spellings[] = {"$ORIGIN", "${ORIGIN}"};
  for (char *rest = list ? uw_strdup(where->arena, list) : NULL; rest;) {
    const char *folder = strsep(&rest, ":");
    for (size_t i = 0; i < UW_COUNT(spellings); i++)
      if (strncmp(folder, spellings[i], strlen(spellings[i])) == 0)
        folder = uw_format(where->arena, "%s%s", origin,
                           folder + strlen(spellings[i]));
    UW_PUSH(where->arena, where->folders, folder);
  }
}

static const char *find_in_folders(const search *where, const char *name) {
  for (uint32_t i = 0; i < where->folders.count; i++) {
    const char *path =
        uw_path_join(where->arena, where->folders.items[i], name);
    if (access(path, R_OK) == 0)
      return path;
  }
  return NULL;
}

/* A library is needed by its soname, or without one as the link names it. */
static void add_named(search *where, const char *path, const char *name) {
  if (!path || !uw_is_shared_library(path))
    return;
  const char *soname = read_dynamic(where->arena, path).soname;
  uint32_t *place =
      uw_names_slot(where->arena, &where->by_name, soname ? soname : name);
  if (*place)
    return;
  UW_PUSH(where->arena, where->named, path);
  *place = where->named.count;
}

static void read_words(search *where, uw_strings words) {
  for (uint32_t i = 0; i < words.count; i++)
    if (strncmp(words.items[i], "-L", 2) == 0)
      add_folders(where, words.items[i] + 2, ".");
  add_folders(where, getenv("LIBRARY_PATH"), ".");
  for (uint32_t i = 0; i < words.count; i++) {
    const char *word = words.items[i];
    if (word[0] != '-') {
      add_named(where, word, word);
    } else if (word[1] == 'l') {
      const char *name = word[2] == ':'
                             ? word + 3
                             : uw_format(where->arena, "lib%s.so", word + 2);
      add_named(where, find_in_folders(where, name), name);
    }
  }
  for (uint32_t i = 0; i < where->named.count; i++)
    UW_PUSH(where->arena, where->folders,
            uw_path_folder(where->arena, where->named.items[i]));
}

uw_strings uw_linked_libraries(uw_arena *arena, const char *program,
                               uw_strings words) {
  elf_version(EV_CURRENT);
  search where = {.arena = arena};
  read_words(&where, words);
  if (!read_dynamic(arena, program).is_elf)
    return where.named;
  uw_strings libraries = {0};
  uw_names seen = {0};
  for (uint32_t next = 0; next <= libraries.count; next++) {
    const char *user = next ? libraries.items[next - 1] : program;
    dynamic wants = read_dynamic(arena, user);
    for (uint32_t i = 0; i < wants.run_paths.count; i++)
      add_folders(&where, wants.run_paths.items[i],
                  uw_path_folder(arena, user));
    for (uint32_t i = 0; i < wants.needed.count; i++) {
      const char *name = wants.needed.items[i];
      uint32_t place = uw_names_get(&where.by_name, name);
      const char *path = place && place <= where.named.count
                             ? where.named.items[place - 1]
                             : find_in_folders(&where, name);
      if (path && !(*uw_names_slot(arena, &seen, name))++)
        UW_PUSH(arena, libraries, path);
    }
  }
  return libraries;
}
