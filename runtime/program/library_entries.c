/* The outline of a model file: the version line, then entries.
 *
 *   name, other_name(parameter, parameter): clause; clause
 *     clause; clause
 *
 * An entry starts in the first column and goes on over the indented lines
 * below it. Its names may run over several lines, each ending in a comma. */
#include "program/library_reader.h"

enum { VERSION = 2 };

typedef struct outline {
  uw_reader reader;
  uw_model_file read;
  uint32_t first; /* where the open entry's names start among the entries */
} outline;

static bool expect_line_end(uw_reader *reader, const char *wanted) {
  return reader->token.kind == UW_TOKEN_END || uw_refuse_token(reader, wanted);
}

static bool read_version(uw_reader *reader) {
  bool indented = false;
  int64_t version = 0;
  if (!uw_next_line(reader, &indented))
    reader->line = 1;
  else if (uw_accept(reader, "unwritten") && uw_accept(reader, "models") &&
           !uw_read_number(reader, &version))
    return false;
  if (version < 1)
    return uw_refuse(reader, "a model file starts with 'unwritten models %d'",
                     VERSION);
  if (version > VERSION)
    return uw_refuse(reader,
                     "these models are of version %lld, and this release of "
                     "unwritten reads up to version %d",
                     (long long)version, VERSION);
  reader->version = (int)version;
  return expect_line_end(reader, "the end of the line");
}

static bool read_name(outline *file) {
  uw_reader *reader = &file->reader;
  if (reader->token.kind != UW_TOKEN_WORD)
    return uw_refuse_token(reader, "a function's name");
  const char *name =
      uw_strndup(reader->arena, reader->token.text, reader->token.length);
  uint32_t *index = uw_names_slot(reader->arena, &file->read.names, name);
  if (*index)
    return uw_refuse(reader, "'%s' already has an entry, on line %u", name,
                     file->read.entries.items[*index - 1].line);
  UW_PUSH(reader->arena, file->read.entries,
          (uw_entry){.model.name = name, .line = reader->line});
  *index = file->read.entries.count;
  uw_next_token(reader);
  return true;
}

static bool read_names(outline *file) {
  uw_reader *reader = &file->reader;
  bool indented = false;
  while (read_name(file)) {
    if (!uw_accept(reader, ","))
      return true;
    if (reader->token.kind == UW_TOKEN_END)
      uw_next_line(reader, &indented);
  }
  return false;
}

/* These words stand where a parameter could. */
static bool is_reserved(const uw_reader *reader, uw_token name) {
  static const char *const words[] = {"result", "string", "pointer", "long",
                                      "inside", "int",    "not",     "of",
                                      "list",   "vector", "encoded"};
  enum { IN_VERSION_1 = 5 };
  size_t count = reader->version > 1 ? UW_COUNT(words) : IN_VERSION_1;
  for (size_t i = 0; i < count; i++)
    if (uw_token_is(name, words[i]))
      return true;
  return false;
}

static bool read_parameter(uw_reader *reader) {
  const char *type = NULL;
  uw_token next = uw_peek_token(reader);
  if (reader->version > 1 &&
      (next.kind == UW_TOKEN_WORD || uw_token_is(next, "*")) &&
      !uw_read_pointer_type(reader, &type))
    return false;
  uw_token name = reader->token;
  if (name.kind != UW_TOKEN_WORD)
    return uw_refuse_token(reader, "a parameter's name");
  if (is_reserved(reader, name))
    return uw_refuse(reader, "'%.*s' is a keyword, and cannot name a parameter",
                     (int)name.length, name.text);
  if (!uw_token_is(name, "_") &&
      uw_parameter_named(reader, name) != UW_NO_ARGUMENT)
    return uw_refuse_token(reader, "a name that no other parameter has");
  if (reader->parameter_count == UW_MAX_PARAMETERS)
    return uw_refuse(reader, "a function has at most %d parameters",
                     UW_MAX_PARAMETERS);
  reader->types[reader->parameter_count] = type;
  reader->parameters[reader->parameter_count++] = name;
  uw_next_token(reader);
  return true;
}

static bool read_parameters(uw_reader *reader) {
  if (!uw_expect(reader, "("))
    return false;
  if (uw_accept(reader, ")"))
    return true;
  do {
    bool indented = false;
    if (reader->version > 1 && reader->token.kind == UW_TOKEN_END)
      uw_next_line(reader, &indented);
    if (uw_accept(reader, "..")) {
      reader->entry.model.flags &= ~UW_FIXED_ARITY;
      return uw_expect(reader, ".") && uw_expect(reader, ")");
    }
    if (!read_parameter(reader))
      return false;
  } while (uw_accept(reader, ","));
  return uw_accept(reader, ")") || uw_refuse_token(reader, "',' or ')'");
}

static bool read_clauses(uw_reader *reader) {
  while (reader->token.kind != UW_TOKEN_END) {
    if (!uw_read_clause(reader))
      return false;
    if (!uw_accept(reader, ";"))
      break;
  }
  return expect_line_end(reader, "';' or the end of the line");
}

static bool open_entry(outline *file) {
  uw_reader *reader = &file->reader;
  reader->parameter_count = 0;
  reader->entry =
      (uw_entry){.model = {.flags = reader->version > 1 ? UW_FIXED_ARITY : 0,
                           .returns = UW_NO_ARGUMENT,
                           .result_at_most = UW_NO_ARGUMENT,
                           .version = (uint8_t)reader->version,
                           .file = reader->file}};
  if (!read_names(file) || !read_parameters(reader))
    return false;
  reader->entry.model.parameter_count = (uint8_t)reader->parameter_count;
  return uw_accept(reader, ":")
             ? read_clauses(reader)
             : expect_line_end(reader, "':' or the end of the line");
}

static bool entry_is_open(const outline *file) {
  return file->first < file->read.entries.count;
}

/* Gives what the clauses said to each of the entry's names. */
static bool close_entry(outline *file) {
  uw_reader *reader = &file->reader;
  uw_entry said = reader->entry;
  if (!entry_is_open(file))
    return true;
  if (!said.sets_model && !said.unmodelled && !said.taint_count) {
    const uw_entry *empty = &file->read.entries.items[file->first];
    reader->line = empty->line;
    return uw_refuse(reader,
                     "'%s' has no clause; indent its clauses, or say 'touches "
                     "nothing'",
                     empty->model.name);
  }
  said.model.effects = uw_copy(reader->arena, reader->effects,
                               said.model.effect_count * sizeof(uw_effect));
  said.taint = uw_copy(reader->arena, reader->taint,
                       said.taint_count * sizeof(uw_taint_rule));
  for (; entry_is_open(file); file->first++) {
    uw_entry *entry = &file->read.entries.items[file->first];
    said.model.name = entry->model.name;
    said.line = said.model.line = entry->line;
    *entry = said;
  }
  return true;
}

static bool read_line(outline *file, bool indented) {
  if (!indented)
    return close_entry(file) && open_entry(file);
  if (!entry_is_open(file))
    return uw_refuse(&file->reader,
                     "an indented line belongs to a function, and none is "
                     "named above it");
  return read_clauses(&file->reader);
}

bool uw_read_entries(uw_arena *arena, const char *name, const char *text,
                     uw_model_file *file, uw_error *error) {
  outline state = {.reader = {.arena = arena,
                              .error = error,
                              .file = uw_strdup(arena, name),
                              .rest = text}};
  if (!read_version(&state.reader))
    return false;
  bool indented = false;
  while (uw_next_line(&state.reader, &indented))
    if (!read_line(&state, indented))
      return false;
  if (!close_entry(&state))
    return false;
  *file = state.read;
  return true;
}

bool uw_read_entry(uw_arena *arena, const char *text, uw_model_file *file,
                   uw_error *error) {
  outline state = {.reader = {.arena = arena,
                              .error = error,
                              .file = "a built-in model",
                              .rest = text,
                              .version = VERSION}};
  bool indented = false;
  while (uw_next_line(&state.reader, &indented) &&
         (indented || !entry_is_open(&state)))
    if (!read_line(&state, indented))
      return false;
  state.reader.entry.model.file = NULL;
  if (!close_entry(&state))
    return false;
  *file = state.read;
  return true;
}
