/* Which program a file belongs to. As clangd does, this takes the nearest
 * folder above it that has a compile_commands.json, a
 * build/compile_commands.json or a compile_flags.txt.
 *
 * A program is named by the path of its database. Without one, it is the
 * sources of one folder, and is named by that, with a slash at the end. */
#ifndef UW_LSP_PROGRAMS_H
#define UW_LSP_PROGRAMS_H

#include "support/file.h"

const char *uw_program_of(uw_arena *arena, const char *file);

/* The path of a program's database, which for a folder is made in memory and
 * lasts as long as the process. NULL on failure. */
const char *uw_database_of(uw_arena *arena, const char *program,
                           uw_error *error);

#endif
