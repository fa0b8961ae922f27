/* GNU ld writes a member as "(libz.a)crc32.o", and gold, lld and mold as
 * "libz.a(crc32.o)". A path may hold brackets itself, and a map or a table of
 * memory may come on the same stream, so the file system decides. */
#include "trace.h"

#include "driver/flags.h"
#include "support/hash.h"

#include <string.h>
#include <sys/stat.h>

/* Objects that the compiler or link-time optimization made, and has deleted. */
static const char temporaries[] = "*.o *.tmp";

static bool is_file(const char *path) {
  struct stat about;
  return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

static bool split_member(uw_arena *arena, const char *line, uw_taken *taken) {
  bool archive_in_brackets = line[0] == '(';
  const char *start = line + archive_in_brackets, *end = strchr(line, '\0');
  if (!archive_in_brackets && (end == line || *--end != ')'))
    return false;
  for (const char *at = start; at < end; at++) {
    if (*at != (archive_in_brackets ? ')' : '('))
      continue;
    *taken = (uw_taken){uw_strndup(arena, start, (size_t)(at - start)),
                        uw_strndup(arena, at + 1, (size_t)(end - at - 1))};
    if (is_file(taken->path))
      return true;
  }
  return false;
}

/* The path is NULL for a file that is gone. */
static bool read_line(uw_arena *arena, const char *line, uw_taken *taken) {
  if (uw_after(line, "trace: ")) /* as mold begins */
    line += strlen("trace: ");
  *taken = (uw_taken){line, ""};
  if (is_file(line) || split_member(arena, line, taken))
    return true;
  taken->path = NULL;
  return uw_is_among(line, temporaries) &&
         (line[0] == '/' || !strchr(line, ' '));
}

uw_trace uw_read_trace(uw_arena *arena, uw_bytes output) {
  uw_trace trace = {0};
  uw_names seen = {0};
  for (size_t at = 0, next; at < output.size; at = next) {
    const char *start = output.data + at;
    const char *end = memchr(start, '\n', output.size - at);
    next = end ? (size_t)(end + 1 - output.data) : output.size;
    const char *line = uw_strndup(arena, start, next - at - (end != NULL));
    uw_taken taken;
    bool traced = read_line(arena, line, &taken);
    bool repeated = traced && (*uw_names_slot(arena, &seen, line))++;
    if (traced && !repeated && taken.path)
      UW_PUSH(arena, trace.taken, taken);
    /* GNU ld's map names members too, in the other linkers' manner. */
    if (traced && !(trace.rest.count && *taken.member && line[0] != '('))
      continue;
    while (at < next)
      UW_PUSH(arena, trace.rest, output.data[at++]);
  }
  return trace;
}
