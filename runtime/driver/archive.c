/* An archive is a run of headers, each followed by its contents.
 *
 * GNU ends a short name with a slash, and gives a long one as "/OFFSET" into
 * the member named "//". BSD gives a long name as "#1/SIZE", and puts it before
 * the contents. A thin archive is GNU's with no contents but for its indexes;
 * there "/OFFSET:PLACE" is a member of the archive of that name. */
#include "driver/archive.h"

#include "driver/flags.h"
#include "support/hash.h"

#include <ar.h>
#include <ctype.h>
#include <string.h>

#define THIN_MAGIC "!<thin>\n"

typedef struct reader {
  uw_arena *arena;
  uw_bytes long_names;
} reader;

bool uw_is_archive(const void *start, size_t size) {
  return size >= SARMAG && (memcmp(start, ARMAG, SARMAG) == 0 ||
                            memcmp(start, THIN_MAGIC, SARMAG) == 0);
}

static size_t number_in(const char *field, size_t width) {
  size_t number = 0;
  for (size_t i = 0; i < width && isdigit((unsigned char)field[i]); i++)
    number = 10 * number + (size_t)(field[i] - '0');
  return number;
}

static const char *gnu_long_name(const reader *in, size_t offset) {
  if (offset >= in->long_names.size)
    return NULL;
  const char *start = in->long_names.data + offset;
  const char *end = memmem(start, in->long_names.size - offset, "/\n", 2);
  return end ? uw_strndup(in->arena, start, (size_t)(end - start)) : NULL;
}

static const char *take_bsd_name(const reader *in, size_t size,
                                 uw_bytes *contents) {
  if (size > contents->size)
    return NULL;
  const char *name = uw_strndup(in->arena, contents->data, size);
  *contents = (uw_bytes){contents->data + size, contents->size - size};
  return name;
}

/* NULL if the header is damaged. */
static const char *name_of(const reader *in, const struct ar_hdr *header,
                           uw_bytes *contents) {
  size_t length = sizeof header->ar_name;
  while (length && header->ar_name[length - 1] == ' ')
    length--;
  char *name = uw_strndup(in->arena, header->ar_name, length);
  if (uw_is_among(name, "/[0-9]*"))
    return gnu_long_name(in, number_in(name + 1, length - 1));
  if (uw_is_among(name, "#1/[0-9]*"))
    return take_bsd_name(in, number_in(name + 3, length - 3), contents);
  if (name[0] != '/')
    name[strcspn(name, "/")] = '\0';
  return name;
}

bool uw_list_archive(uw_arena *arena, uw_bytes archive, const char *path,
                     uw_archive_members *members, uw_error *error) {
  bool thin = memcmp(archive.data, THIN_MAGIC, SARMAG) == 0;
  reader in = {.arena = arena};
  uw_names seen = {0};
  for (size_t at = SARMAG; at < archive.size;) {
    const struct ar_hdr *header = (const void *)(archive.data + at);
    if (archive.size - at < sizeof *header ||
        memcmp(header->ar_fmag, ARFMAG, sizeof header->ar_fmag) != 0)
      return uw_fail(error, "%s is damaged: no header at byte %zu", path, at);
    at += sizeof *header;
    bool is_index = header->ar_name[0] == '/' &&
                    !isdigit((unsigned char)header->ar_name[1]);
    uw_bytes contents = {0};
    if (!thin || is_index)
      contents = (uw_bytes){archive.data + at,
                            number_in(header->ar_size, sizeof header->ar_size)};
    if (contents.size > archive.size - at)
      return uw_fail(error, "%s is damaged: it is cut short", path);
    at += contents.size + contents.size % 2;
    const char *name = name_of(&in, header, &contents);
    if (!name)
      return uw_fail(error, "%s is damaged: a member has no name", path);
    if (is_index && header->ar_name[1] == '/')
      in.long_names = contents;
    if (is_index || uw_after(name, "__.SYMDEF") ||
        (thin && (*uw_names_slot(arena, &seen, name))++))
      continue;
    if (thin)
      name = uw_path_join(arena, uw_path_folder(arena, path), name);
    UW_PUSH(arena, *members, (uw_archive_member){name, contents});
  }
  return true;
}
