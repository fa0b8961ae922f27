/* Compilation databases, as CMake, Meson and Bear write them. */
#ifndef UW_DRIVER_DATABASE_H
#define UW_DRIVER_DATABASE_H

#include "support/file.h"
#include "support/vector.h"

typedef struct uw_database_entry {
  const char *directory;
  const char *file;   /* relative to the directory, unless it is absolute */
  uw_strings command; /* from the compiler's name on; never empty */
} uw_database_entry;

typedef UW_VECTOR(uw_database_entry) uw_database;

/* Appends the entries of `path`: a compile_commands.json, or its folder. */
bool uw_database_read(uw_arena *arena, const char *path, uw_database *database,
                      uw_error *error);

/* The same from the decoded text of the file at `path`. */
bool uw_database_parse(uw_arena *arena, uw_bytes text, const char *path,
                       uw_database *database, uw_error *error);

#endif
