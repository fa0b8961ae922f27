/* Files and paths: whole-file reads, text as people save it, and writes that
 * either happen in full or not at all. Every message names the file. */
#ifndef UW_SUPPORT_FILE_H
#define UW_SUPPORT_FILE_H

#include "support/arena.h"
#include "support/error.h"

#include <stdio.h>

/* A file's contents. What this header returns has a NUL after `size` bytes. */
typedef struct uw_bytes {
  char *data;
  size_t size;
} uw_bytes;

#define UW_MIB(count) ((size_t)(count) << 20)

/* Reads a file or a pipe, and refuses one of more than `limit` bytes. */
bool uw_read_file(uw_arena *arena, const char *path, size_t limit,
                  uw_bytes *bytes, uw_error *error);

/* As uw_read_file, from a descriptor that stays open. */
bool uw_read_descriptor(uw_arena *arena, int descriptor, const char *name,
                        size_t limit, uw_bytes *bytes, uw_error *error);

/* Copies `data` to `text` with no byte-order mark, with UTF-16 and UTF-32 as
 * UTF-8, and with every line end as "\n". Other bytes stay as they are, so the
 * result need not be valid UTF-8. Text with a NUL in it is refused. */
bool uw_decode_text(uw_arena *arena, const void *data, size_t size,
                    const char *name, uw_bytes *text, uw_error *error);

/* uw_read_file, then uw_decode_text. */
bool uw_read_text(uw_arena *arena, const char *path, size_t limit,
                  uw_bytes *text, uw_error *error);

/* A file that is being written. Readers see the old contents until it is
 * committed, whether the writer is killed or the disk fills up. A device or a
 * pipe cannot be replaced, so it is written directly. */
typedef struct uw_output {
  FILE *stream;
  bool expendable; /* set it to commit without waiting for the disk */
  const char *name;
  char *target, *temporary;
} uw_output;

/* `path` must outlive the output, which the caller commits or discards. */
bool uw_output_open(uw_output *output, const char *path, uw_error *error);
bool uw_output_commit(uw_output *output, uw_error *error);
void uw_output_discard(uw_output *output);

/* Replaces a file's contents, through a uw_output. */
bool uw_write_file(const char *path, const void *data, size_t size,
                   uw_error *error);

/* Creates a folder and those above it, unless they exist. */
bool uw_make_folders(const char *path, uw_error *error);

/* `name` if it is absolute or `folder` is NULL or empty, else folder/name. */
const char *uw_path_join(uw_arena *arena, const char *folder, const char *name);

/* The join, from the working folder if it is relative, with no ".", ".." or
 * doubled slash. It goes by spelling alone: the file need not exist. */
char *uw_path_absolute(uw_arena *arena, const char *folder, const char *name);

/* The way from `folder` to `path`, both from uw_path_absolute. It starts with
 * ".." if the path is outside the folder. */
char *uw_path_relative(uw_arena *arena, const char *folder, const char *path);

/* All before the last slash: "." if there is none, and "/" for the root. */
char *uw_path_folder(uw_arena *arena, const char *path);

/* All after the last slash. */
const char *uw_path_name(const char *path);

/* The last dot of the name and what follows it, or "". */
const char *uw_path_extension(const char *path);

#endif
