/* Text as editors save it. A byte-order mark tells the encoding; with none,
 * UTF-16 shows by the zero half of its first character, which in every format
 * that we read is ASCII. */
#include "support/file.h"
#include "support/vector.h"

#include <iconv.h>
#include <string.h>

typedef struct encoding {
  const char *name; /* for iconv; NULL if there is nothing to convert */
  const char *mark;
  size_t mark_size;
} encoding;

static encoding detect(const char *data, size_t size) {
  /* UTF-32LE's mark starts with UTF-16LE's, so it comes first. */
  static const encoding marked[] = {{NULL, "\xef\xbb\xbf", 3},
                                    {"UTF-32LE", "\xff\xfe\0\0", 4},
                                    {"UTF-32BE", "\0\0\xfe\xff", 4},
                                    {"UTF-16LE", "\xff\xfe", 2},
                                    {"UTF-16BE", "\xfe\xff", 2}};
  for (size_t i = 0; i < UW_COUNT(marked); i++)
    if (size >= marked[i].mark_size &&
        memcmp(data, marked[i].mark, marked[i].mark_size) == 0)
      return marked[i];
  if (size >= 2 && size % 2 == 0 && !data[0] != !data[1])
    return (encoding){.name = data[0] ? "UTF-16LE" : "UTF-16BE"};
  return (encoding){0};
}

static bool convert(uw_arena *arena, const char *from, uw_bytes *text) {
  /* Two bytes of UTF-16 take at most three of UTF-8. */
  size_t room = text->size + text->size / 2;
  char *start = uw_alloc(arena, room + 1, 1);
  iconv_t converter = iconv_open("UTF-8", from);
  if ((intptr_t)converter == -1)
    return false;
  char *end = start;
  size_t result = iconv(converter, &text->data, &text->size, &end, &room);
  iconv_close(converter);
  *text = (uw_bytes){start, (size_t)(end - start)};
  return result != (size_t)-1;
}

static void unify_line_ends(uw_bytes *text) {
  char *data = text->data;
  if (!memchr(data, '\r', text->size))
    return;
  size_t kept = 0;
  for (size_t i = 0; i < text->size; i++)
    if (data[i] != '\r')
      data[kept++] = data[i];
    else if (data[i + 1] != '\n')
      data[kept++] = '\n';
  data[kept] = '\0';
  text->size = kept;
}

bool uw_decode_text(uw_arena *arena, const void *data, size_t size,
                    const char *name, uw_bytes *text, uw_error *error) {
  encoding found = detect(data, size);
  uw_bytes copy = {uw_strndup(arena, data, size) + found.mark_size,
                   size - found.mark_size};
  if (found.name && !convert(arena, found.name, &copy))
    return uw_fail(error, "'%s' is not valid %s text: save it as UTF-8", name,
                   found.name);
  if (memchr(copy.data, '\0', copy.size))
    return uw_fail(error, "'%s' is not text: it has a NUL byte", name);
  unify_line_ends(&copy);
  *text = copy;
  return true;
}
