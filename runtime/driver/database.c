/* JSON is UTF-8, but build tools copy the bytes of paths and flags into it
 * whatever their encoding. Where Jansson refuses a file for that, each byte
 * above ASCII is hidden as a private-use character, and restored afterwards. */
#include "driver/database.h"

#include "driver/words.h"
#include "support/try.h"

#include <jansson.h>
#include <string.h>
#include <sys/stat.h>

enum { DATABASE_MIB = 512 };

/* Byte b is hidden as U+F700 + b, which UTF-8 spells LEAD, MIDDLE + b / 64 and
 * TAIL + b % 64. */
enum { LEAD = 0xef, MIDDLE = 0x9c, TAIL = 0x80, SIX_BITS = 64 };

typedef struct reader {
  uw_arena *arena;
  const char *path;
  bool hidden_bytes;
} reader;

static uw_bytes hide_bytes(uw_arena *arena, uw_bytes text) {
  unsigned char *out = uw_alloc(arena, text.size + 1, 3);
  size_t size = 0;
  for (size_t i = 0; i < text.size; i++) {
    unsigned char byte = (unsigned char)text.data[i];
    if (byte >= TAIL) {
      out[size++] = LEAD;
      out[size++] = MIDDLE + byte / SIX_BITS;
      byte = TAIL + byte % SIX_BITS;
    }
    out[size++] = byte;
  }
  return (uw_bytes){(char *)out, size};
}

static void restore_bytes(char *text) {
  unsigned char *out = (unsigned char *)text;
  for (const unsigned char *in = out; *in; in++) {
    if (in[0] == LEAD && (in[1] == MIDDLE + 2 || in[1] == MIDDLE + 3)) {
      *out++ = (in[1] - MIDDLE) * SIX_BITS + in[2] - TAIL;
      in += 2;
    } else {
      *out++ = *in;
    }
  }
  *out = '\0';
}

/* NULL if the value is missing or is not a string. */
static const char *string_of(const reader *in, const json_t *value) {
  if (!json_is_string(value))
    return NULL;
  char *text = uw_strdup(in->arena, json_string_value(value));
  if (in->hidden_bytes)
    restore_bytes(text);
  return text;
}

static bool read_command(const reader *in, const json_t *object,
                         uw_strings *command, uw_error *error) {
  const json_t *arguments = json_object_get(object, "arguments");
  for (size_t i = 0; i < json_array_size(arguments); i++) {
    const char *argument = string_of(in, json_array_get(arguments, i));
    if (!argument)
      return uw_fail(error, "has an argument that is not a string");
    UW_PUSH(in->arena, *command, argument);
  }
  if (command->count)
    return true;
  const char *line = string_of(in, json_object_get(object, "command"));
  if (line && !uw_split_words(in->arena, line, "", command))
    return uw_fail(error, "has a quote that is not closed in its \"command\"");
  return command->count ||
         uw_fail(error, "has no \"arguments\" and no \"command\"");
}

static bool read_entry(const reader *in, const json_t *object,
                       uw_database_entry *entry, uw_error *error) {
  const char *directory = string_of(in, json_object_get(object, "directory"));
  entry->file = string_of(in, json_object_get(object, "file"));
  if (!entry->file || !directory)
    return uw_fail(error, "has no \"%s\"", entry->file ? "directory" : "file");
  entry->directory =
      uw_path_join(in->arena, uw_path_folder(in->arena, in->path), directory);
  return read_command(in, object, &entry->command, error);
}

static bool read_entries(const reader *in, const json_t *root,
                         uw_database *database, uw_error *error) {
  if (!json_is_array(root))
    return uw_fail(error, "%s: a compilation database is a JSON array",
                   in->path);
  for (size_t i = 0; i < json_array_size(root); i++) {
    uw_database_entry entry = {0};
    if (!read_entry(in, json_array_get(root, i), &entry, error))
      return uw_fail(error, "%s: entry %zu %s", in->path, i + 1,
                     error->message);
    UW_PUSH(in->arena, *database, entry);
  }
  return true;
}

static bool try_entries(const reader *in, const json_t *root,
                        uw_database *database, uw_error *error) {
  return UW_TRY(in->arena, error, read_entries(in, root, database, error));
}

static json_t *load(reader *in, uw_bytes text, uw_error *error) {
  json_error_t fault;
  json_t *root = json_loadb(text.data, text.size, 0, &fault);
  if (!root && json_error_code(&fault) == json_error_invalid_utf8) {
    in->hidden_bytes = true;
    text = hide_bytes(in->arena, text);
    root = json_loadb(text.data, text.size, 0, &fault);
  }
  if (!root)
    uw_fail(error, "%s:%d: not valid JSON: %s", in->path, fault.line,
            fault.text);
  return root;
}

bool uw_database_parse(uw_arena *arena, uw_bytes text, const char *path,
                       uw_database *database, uw_error *error) {
  reader in = {.arena = arena, .path = path};
  json_t *root = load(&in, text, error);
  if (!root)
    return false;
  bool done = try_entries(&in, root, database, error);
  json_decref(root);
  return done;
}

bool uw_database_read(uw_arena *arena, const char *path, uw_database *database,
                      uw_error *error) {
  struct stat status;
  if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
    path = uw_path_join(arena, path, "compile_commands.json");
  uw_bytes text = {0};
  return uw_read_text(arena, path, UW_MIB(DATABASE_MIB), &text, error) &&
         uw_database_parse(arena, text, path, database, error);
}
