/* The members of a thin archive, which libelf does not read.
 *
 * It is a run of ar headers. Only the index and the table of long names have
 * contents; every other header names a file, as "/OFFSET" into that table. A
 * member of an ordinary archive is "/OFFSET:PLACE", and names that archive. */
#include "driver/embed_record.h"

#include "support/file.h"
#include "support/hash.h"

#include <ar.h>
#include <ctype.h>
#include <string.h>

static size_t number_in(const char *field, size_t width) {
  size_t number = 0;
  for (size_t i = 0; i < width && isdigit((unsigned char)field[i]); i++)
    number = 10 * number + (size_t)(field[i] - '0');
  return number;
}

static const char *long_name(uw_arena *arena, const struct ar_hdr *header,
                             const char *names, size_t names_size) {
  size_t offset = number_in(header->ar_name + 1, sizeof header->ar_name - 1);
  const char *end = offset < names_size
                        ? memmem(names + offset, names_size - offset, "/\n", 2)
                        : NULL;
  return end ? uw_strndup(arena, names + offset, (size_t)(end - names) - offset)
             : NULL;
}

bool uw_thin_members(uw_arena *arena, const char *archive, size_t size,
                     const char *path, uw_strings *members, uw_error *error) {
  const char *folder = uw_path_folder(arena, path);
  const char *names = NULL;
  size_t names_size = 0;
  uw_names seen = {0};
  for (size_t at = SARMAG; at < size;) {
    const struct ar_hdr *header = (const void *)(archive + at);
    if (size - at < sizeof *header || header->ar_name[0] != '/' ||
        memcmp(header->ar_fmag, ARFMAG, sizeof header->ar_fmag) != 0)
      return uw_fail(error, "%s is damaged: no header at byte %zu", path, at);
    at += sizeof *header;
    if (isdigit((unsigned char)header->ar_name[1])) {
      const char *name = long_name(arena, header, names, names_size);
      if (!name)
        return uw_fail(error, "%s is damaged: a member has no name", path);
      if (!(*uw_names_slot(arena, &seen, name))++)
        UW_PUSH(arena, *members, uw_path_join(arena, folder, name));
      continue;
    }
    size_t length = number_in(header->ar_size, sizeof header->ar_size);
    if (length > size - at)
      return uw_fail(error, "%s is damaged: it is cut short", path);
    if (header->ar_name[1] == '/') {
      names = archive + at;
      names_size = length;
    }
    at += length + length % 2;
  }
  return true;
}
