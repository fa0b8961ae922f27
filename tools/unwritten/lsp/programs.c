#include "programs.h"

#include "driver/overlay.h"
#include "driver/process.h"
#include "text.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FLAGS_MIB = 1 };

static const char flags_name[] = "compile_flags.txt";

static const char *find_settings(uw_arena *arena, const char *file) {
  static const char *const names[] = {
      "compile_commands.json", "build/compile_commands.json", flags_name};
  for (const char *folder = file; strcmp(folder, "/") != 0;) {
    folder = uw_path_folder(arena, folder);
    for (size_t i = 0; i < UW_COUNT(names); i++) {
      const char *path = uw_path_absolute(arena, folder, names[i]);
      if (access(path, F_OK) == 0)
        return path;
    }
  }
  return NULL;
}

const char *uw_program_of(uw_arena *arena, const char *file) {
  const char *found = find_settings(arena, file);
  return found && strcmp(uw_path_name(found), flags_name) != 0
             ? found
             : uw_format(arena, "%s/", uw_path_folder(arena, file));
}

/* compile_flags.txt has one flag a line. */
static bool add_flags(uw_arena *arena, const char *path, json_t *arguments,
                      uw_error *error) {
  uw_bytes text;
  if (!uw_read_text(arena, path, UW_MIB(FLAGS_MIB), &text, error))
    return false;
  for (char *rest = text.data; rest;) {
    char *flag = strsep(&rest, "\n");
    flag += strspn(flag, " \t");
    for (size_t end = strlen(flag); end && strchr(" \t", flag[end - 1]);)
      flag[--end] = '\0';
    if (*flag)
      json_array_append_new(arguments, uw_any_string(arena, flag));
  }
  return true;
}

static json_t *list_sources(uw_arena *arena, const char *folder,
                            const char *directory, json_t *arguments) {
  json_t *entries = json_array();
  struct dirent **names = NULL;
  int count = scandir(folder, &names, NULL, alphasort);
  for (int i = 0; i < count; i++) {
    const char *name = names[i]->d_name;
    if (name[0] != '.' && strcmp(uw_path_extension(name), ".c") == 0)
      json_array_append_new(
          entries, json_pack("{ss ss sO}", "directory", directory, "file",
                             uw_path_absolute(arena, folder, name), "arguments",
                             arguments));
    free(names[i]);
  }
  free((void *)names);
  return entries;
}

static const char *make_database(uw_arena *arena, const char *folder,
                                 json_t *arguments, uw_error *error) {
  const char *flags =
      find_settings(arena, uw_path_absolute(arena, folder, "any.c"));
  if (flags && !add_flags(arena, flags, arguments, error))
    return NULL;
  int file = uw_scratch_file(error);
  if (file < 0)
    return NULL;
  json_t *entries = list_sources(
      arena, folder, flags ? uw_path_folder(arena, flags) : folder, arguments);
  bool written = json_dumpfd(entries, file, 0) == 0 ||
                 uw_fail(error, "cannot write a scratch file: %m");
  json_decref(entries);
  return written ? uw_descriptor_path(arena, file) : NULL;
}

const char *uw_database_of(uw_arena *arena, const char *program,
                           uw_error *error) {
  if (*uw_path_name(program))
    return program;
  /* No compiler has this name, so none is asked about itself. */
  json_t *arguments = json_pack("[s]", "none");
  const char *path = make_database(arena, program, arguments, error);
  json_decref(arguments);
  return path;
}
