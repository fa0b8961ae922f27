/* Finds and reads source files. Their bytes are kept as they are, since the
 * columns of findings count them. */
#include "report/source.h"

#include "report/unicode.h"
#include "support/bitset.h"
#include "support/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SOURCE_LIMIT_MIB = 512 };

const char *uw_real_path(uw_arena *arena, const char *path) {
  char real[PATH_MAX];
  if (realpath(path, real))
    return uw_strdup(arena, real);
  if (realpath(uw_path_folder(arena, path), real))
    return uw_path_absolute(arena, real, uw_path_name(path));
  return uw_path_absolute(arena, NULL, path);
}

/* Debug information may split an absolute name at any folder, and a link may
 * run far from the compile, so the name alone does not always open the file. */
static const char *name_to_show(uw_sources *sources, const char *name,
                                const char *path) {
  uw_arena *arena = sources->arena;
  if (strcmp(uw_real_path(arena, name), path) == 0 || access(path, F_OK) != 0)
    return uw_strdup(arena, name);
  const char *way = uw_path_relative(arena, sources->here, path);
  return strncmp(way, "../", 3) == 0 ? path : way;
}

static uint32_t add_source(uw_sources *sources, uw_file file) {
  uw_arena *arena = sources->arena;
  const char *located = uw_path_join(arena, file.directory, file.name);
  const char *path = uw_real_path(arena, located);
  uint32_t *slot = uw_names_slot(arena, &sources->by_path, path);
  if (!*slot) {
    uw_source *source = UW_NEW(arena, uw_source, 1);
    source->path = path;
    source->spelled = uw_path_absolute(arena, NULL, located);
    source->shown = name_to_show(sources, file.name, path);
    source->id = sources->list.count;
    UW_PUSH(arena, sources->list, source);
    *slot = sources->list.count;
  }
  return *slot;
}

uw_source *uw_source_of(uw_sources *sources, uw_file file) {
  if (!file.name || !file.name[0])
    file = (uw_file){.name = "<unknown>"};
  if (!file.directory)
    file.directory = "";
  uint64_t key = uw_mix(uw_hash_bytes(file.name, strlen(file.name)),
                        uw_hash_bytes(file.directory, strlen(file.directory)));
  uint32_t *slot = uw_map_slot(sources->arena, &sources->by_spelling, key);
  if (!*slot)
    *slot = add_source(sources, file);
  return sources->list.items[*slot - 1];
}

static void index_lines(uw_arena *arena, uw_source *source, uw_bytes bytes) {
  char *text = bytes.data;
  source->text = text;
  UW_PUSH(arena, source->starts, 0);
  for (uint32_t i = 0; i < bytes.size; i++) {
    if (text[i] == '\0')
      text[i] = ' ';
    if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n') ||
        i + 1 == bytes.size)
      UW_PUSH(arena, source->starts, i + 1);
  }
}

/* A #line directive can name a pipe or a device, where a read could hang. */
static void load(uw_sources *sources, uw_source *source) {
  uw_arena *arena = sources->arena;
  uw_source_reader reader = sources->reader;
  const char *path = reader.locate
                         ? reader.locate(reader.context, arena, source->path)
                         : source->path;
  static const char mark[] = "\xef\xbb\xbf";
  struct stat status;
  uw_bytes bytes;
  uw_error ignored;
  source->loaded = true;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
      !uw_read_file(arena, path, UW_MIB(SOURCE_LIMIT_MIB), &bytes, &ignored))
    return;
  if (strncmp(bytes.data, mark, strlen(mark)) == 0)
    source->mark_size = (uint32_t)strlen(mark);
  bytes.data += source->mark_size;
  bytes.size -= source->mark_size;
  index_lines(arena, source, bytes);
}

uint32_t uw_line_count(uw_sources *sources, uw_source *source) {
  if (!source->loaded)
    load(sources, source);
  return source->starts.count ? source->starts.count - 1 : 0;
}

uint32_t uw_edition_of(uw_sources *sources, uw_source *source) {
  if (uw_line_count(sources, source) == 0)
    return 0;
  return (uint32_t)uw_hash_bytes(source->text, UW_LAST(source->starts));
}

static bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }

uw_line uw_line_at(uw_sources *sources, uw_source *source, uint32_t line) {
  if (line == 0 || line > uw_line_count(sources, source))
    return (uw_line){0};
  const uint32_t *start = &source->starts.items[line - 1];
  uw_line found = {source->text + start[0], start[1] - start[0]};
  while (found.size && is_line_end(found.text[found.size - 1]))
    found.size--;
  return found;
}

/* Past the character or escape at `at`. A backslash also joins two lines. */
static const char *next_character(const char *at) {
  if (at[0] != '\\' || !at[1])
    return at + 1;
  return at + (at[1] == '\r' && at[2] == '\n' ? 3 : 2);
}

/* Past the comment that starts at `at`, or `at` itself if none does. */
static const char *skip_comment(const char *at) {
  if (at[0] == '/' && at[1] == '*') {
    const char *end = strstr(at + 2, "*/");
    return end ? end + 2 : at + strlen(at);
  }
  if (at[0] == '/' && at[1] == '/')
    while (*at && !is_line_end(*at))
      at = next_character(at);
  return at;
}

/* Past the literal or the byte at `at`. A quote that its line does not close
 * is an apostrophe, as in an #error. */
static const char *skip_code(const char *at) {
  if (*at != '"' && *at != '\'')
    return at + 1;
  const char *end = at + 1;
  while (*end && *end != *at && !is_line_end(*end))
    end = next_character(end);
  return *end == *at ? end + 1 : at + 1;
}

static void find_comments(uw_arena *arena, uw_source *source) {
  source->comments = uw_bits_new(arena, UW_LAST(source->starts) + 1);
  for (const char *at = source->text; *at;) {
    const char *end = skip_comment(at);
    if (end == at)
      at = skip_code(at);
    for (; at < end; at++)
      uw_bit_set(source->comments, (size_t)(at - source->text));
  }
}

bool uw_in_comment(uw_sources *sources, uw_source *source, const char *byte) {
  if (!source->comments)
    find_comments(sources->arena, source);
  return uw_bit_test(source->comments, (size_t)(byte - source->text));
}

bool uw_is_word_byte(char byte) {
  unsigned char code = (unsigned char)byte;
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') ||
         (code >= '0' && code <= '9') || code == '_' || code > 0x7f;
}

uw_span uw_token_at(uw_sources *sources, uw_place place) {
  uw_line line = uw_line_at(sources, place.source, place.line);
  uint32_t first = place.line == 1 ? 1 + place.source->mark_size : 1;
  if (place.column < first || place.column - first >= line.size)
    return (uw_span){0};
  uw_span token = {place.column - first, place.column - first + 1};
  if (uw_is_word_byte(line.text[token.start]))
    while (token.end < line.size && uw_is_word_byte(line.text[token.end]))
      token.end++;
  return token;
}

uw_span uw_utf16_token_at(uw_sources *sources, uw_place place) {
  uw_line line = uw_line_at(sources, place.source, place.line);
  uw_span token = uw_token_at(sources, place);
  return (uw_span){uw_utf16_length(line.text, token.start),
                   uw_utf16_length(line.text, token.end)};
}
